#drinc:util.g
#drinc:exec/ports.g
#drinc:exec/tasks.g
#drinc:libraries/dos.g
#drinc:graphics/gfx.g
#drinc:intuition/miscellaneous.g
#drinc:intuition/window.g
#drinc:intuition/intuiMessage.g
#bricks.g

/* Knock down the wall. The game plays itself until you move the mouse; Esc or the right button ends it.

       toyc run --amiga bricks.w */

uint ESCAPE = 27;

/* The mouse must go this far to take the bat, so that a jog of the desk does not. */
int NUDGE = 4;

int FirstMouseX;
bool HasPlayer, Finished;

/* A game cannot wait for input. It takes what has come since the last frame. */
proc readInput(*Window_t window) void:
    *IntuiMessage_t message;
    while
        message := pretend(GetMsg(window*.w_UserPort), *IntuiMessage_t);
        message ~= nil
    do
        case message*.im_Class
        incase VANILLAKEY: if message*.im_Code = ESCAPE then Finished := true fi
        incase MOUSEBUTTONS: if message*.im_Code = MENUDOWN then Finished := true fi
        incase MOUSEMOVE: if |(message*.im_MouseX - FirstMouseX) >= NUDGE then HasPlayer := true fi
        esac;
        ReplyMsg(&message*.im_ExecMessage)
    od;
    if SetSignal(0, SIGBREAKF_CTRL_C) & SIGBREAKF_CTRL_C ~= 0 then Finished := true fi
corp

/* False if the display would not open. */
proc play() bool:
    *Window_t window;
    window := openDisplay();
    if window = nil then return false fi;
    moveBat(WIDTH / 2);
    newGame();
    FirstMouseX := window*.w_MouseX;
    while not Finished do
        /* The top of each frame is the game's clock. */
        WaitTOF();
        moveBall();
        if HasPlayer then moveBat(window*.w_MouseX) else steerBat() fi;
        readInput(window)
    od;
    closeDisplay();
    true
corp

proc main() void:
    bool worked;
    worked := false;
    if OpenIntuitionLibrary(0) ~= nil then
        if OpenGraphicsLibrary(0) ~= nil then
            worked := play();
            CloseGraphicsLibrary()
        fi;
        CloseIntuitionLibrary()
    fi;
    if not worked then
        writeln("Cannot open the screen.");
        exit(RETURN_FAIL)
    fi
corp
