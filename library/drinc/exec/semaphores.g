#drinc:exec/nodes.g
#drinc:exec/lists.g
#drinc:exec/ports.g

/* Semaphores, both those built on messages and those built on signals. */

type
    Semaphore_t = struct {
        MsgPort_t sm_MsgPort;
        int sm_Bids;
    },
    SemaphoreRequest_t = struct {
        MinNode_t sr_Link;
        *Task_t sr_Waiter;
    },
    SignalSemaphore_t = struct {
        Node_t ss_Link;
        int ss_NestCount;
        MinList_t ss_WaitQueue;
        SemaphoreRequest_t ss_MultipleLink;
        *Task_t ss_Owner;
        int ss_QueueCount;
    };

extern
    AddSemaphore(*SignalSemaphore_t semaphore) void,
    AttemptSemaphore(*SignalSemaphore_t semaphore) bool,
    FindSemaphore(*char name) *SignalSemaphore_t,
    InitSemaphore(*SignalSemaphore_t semaphore) void,
    ObtainSemaphore(*SignalSemaphore_t semaphore) void,
    ObtainSemaphoreList(arbptr semaphores) void,
    Procure(*Semaphore_t semaphore; *Message_t bid) bool,
    ReleaseSemaphore(*SignalSemaphore_t semaphore) void,
    ReleaseSemaphoreList(arbptr semaphores) void,
    RemSemaphore(*SignalSemaphore_t semaphore) void,
    Vacate(*Semaphore_t semaphore; *Message_t bid) void;
