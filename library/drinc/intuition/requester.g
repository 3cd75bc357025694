/* Requesters and alerts. */

type
    Requester_t = struct {
        *Requester_t r_OlderRequest;
        uint r_LeftEdge, r_TopEdge, r_Width, r_Height, r_RelLeft, r_RelTop;
        *Gadget_t r_ReqGadget;
        *Border_t r_ReqBorder;
        *IntuiText_t r_ReqText;
        uint r_Flags;
        ushort r_BackFill;
        *Layer_t r_ReqLayer;
        [32] byte r_ReqPad1;
        *BitMap_t r_ImageBMap;
        *Window_t r_RWindow;
        [36] byte r_ReqPad2;
    };

/* r_Flags */
uint
    POINTREL = 0x0001, PREDRAWN = 0x0002, NOISYREQ = 0x0004,
    REQOFFWINDOW = 0x1000, REQACTIVE = 0x2000, SYSREQUEST = 0x4000, DEFERREFRESH = 0x8000;

/* The kind of an alert. */
ulong ALERT_TYPE = 0x80000000, RECOVERY_ALERT = 0, DEADEND_ALERT = 0x80000000;

extern
    InitRequester(*Requester_t requester) void,
    Request(*Requester_t requester; *Window_t window) bool,
    EndRequest(*Requester_t requester; *Window_t window) void,
    SetDMRequest(*Window_t window; *Requester_t requester) void,
    ClearDMRequest(*Window_t window) bool,

    AutoRequest(*Window_t window; *IntuiText_t body, yes, no;
        ulong yesClasses, noClasses, width, height) bool,
    BuildSysRequest(*Window_t window; *IntuiText_t body, yes, no; ulong classes, width, height) *Window_t,
    FreeSysRequest(*Window_t window) void,
    DisplayAlert(ulong kind; *char message; ulong height) bool;
