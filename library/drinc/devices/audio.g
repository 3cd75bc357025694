#drinc:exec/io.g

/* audio.device: its requests, commands and errors. */

*char AUDIONAME = "audio.device";

type
    IOAudio_t = struct {
        IORequest_t ioa_Request;
        int ioa_AllocKey;
        *short ioa_Data;
        ulong ioa_Length;
        uint ioa_Period, ioa_Volume, ioa_Cycles;
        Message_t ioa_WriteMsg;
    };

uint
    ADHARD_CHANNELS = 4,
    ADCMD_FREE = 9, ADCMD_SETPREC = 10, ADCMD_FINISH = 11, ADCMD_PERVOL = 12, ADCMD_LOCK = 13,
    ADCMD_WAITCYCLE = 14, ADCMDB_NOUNIT = 5, ADCMDF_NOUNIT = 32, ADCMD_ALLOCATE = 32;

ushort
    ADIOB_PERVOL = 4, ADIOB_SYNCCYCLE = 5, ADIOB_NOWAIT = 6, ADIOB_WRITEMESSAGE = 7,
    ADIOF_PERVOL = 0x10, ADIOF_SYNCCYCLE = 0x20, ADIOF_NOWAIT = 0x40, ADIOF_WRITEMESSAGE = 0x80;

short
    ADALLOC_MINPREC = -128, ADALLOC_MAXPREC = 127,
    ADIOERR_NOALLOCATION = -10, ADIOERR_ALLOCFAILED = -11, ADIOERR_CHANNELSTOLEN = -12;
