/* gameport.device: its commands, triggers and kinds of controller. */

type
    GamePortTrigger_t = struct {
        uint gpt_Keys, gpt_Timeout, gpt_XDelta, gpt_YDelta;
    };

uint
    GPD_READEVENT = 9, GPD_ASKCTYPE = 10, GPD_SETCTYPE = 11, GPD_ASKTRIGGER = 12, GPD_SETTRIGGER = 13,
    GPTB_DOWNKEYS = 0, GPTB_UPKEYS = 1, GPTF_DOWNKEYS = 1, GPTF_UPKEYS = 2;

short
    GPCT_ALLOCATED = -1, GPCT_NOCONTROLLER = 0, GPCT_MOUSE = 1, GPCT_RELJOYSTICK = 2, GPCT_ABSJOYSTICK = 3,
    GPDERR_SETCTYPE = 1;
