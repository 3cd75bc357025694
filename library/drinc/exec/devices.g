#drinc:exec/libraries.g
#drinc:exec/ports.g

/* Devices and their units. */

type
    Device_t = struct {
        Library_t dd_Library;
    },
    Unit_t = struct {
        MsgPort_t unit_MsgPort;
        ushort unit_flags, unit_pad;
        uint unit_OpenCnt;
    };

ushort UNITF_ACTIVE = 1, UNITF_INTASK = 2;

extern
    AddDevice(*Device_t device) void,
    RemDevice(*Device_t device) bool;
