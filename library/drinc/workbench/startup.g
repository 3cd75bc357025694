/* The message with which the Workbench starts a program. */

type
    Message_t = unknown 20,
    WBArg_t = struct {
        ulong wa_Lock;
        *char wa_Name;
    },
    WBStartup_t = struct {
        Message_t sm_Message;
        *MsgPort_t sm_Process;
        ulong sm_Segment, sm_NumArgs;
        *char sm_ToolWindow;
        *WBArg_t sm_ArgList;
    };
