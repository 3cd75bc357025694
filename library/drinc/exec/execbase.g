#drinc:exec/lists.g
#drinc:exec/libraries.g
#drinc:exec/interrupts.g

/* The base of exec.library. */

type
    ExecBase_t = struct {
        Library_t eb_LibNode;
        uint eb_SoftVer;
        int eb_LowMemChkSum;
        ulong eb_ChkBase;
        *byte eb_ColdCapture, eb_CoolCapture, eb_WarmCapture, eb_SysStkUpper, eb_SysStkLower;
        ulong eb_MaxLocMem;
        *byte eb_DebugEntry, eb_DebugData, eb_AlertData, eb_MaxExtMem;
        uint eb_ChkSum;
        [16] IntVector_t eb_IntVects;
        *Task_t eb_ThisTask;
        ulong eb_IdleCount, eb_DispCount;
        uint eb_Quantum, eb_Elapsed, eb_SysFlags;
        short eb_IDNestCnt, eb_TDNestCnt;
        uint eb_AttnFlags, eb_AttnResched;
        *byte eb_ResModules, eb_TaskTrapCode, eb_TaskExceptCode, eb_TaskExitCode;
        ulong eb_TaskSigAlloc;
        uint eb_TaskTrapAlloc;
        List_t eb_MemList, eb_ResourceList, eb_DeviceList, eb_IntrList, eb_LibList, eb_PortList;
        List_t eb_TaskReady, eb_TaskWait;
        [5] SoftIntList_t eb_SoftInts;
        [4] ulong eb_LastAlert;
        ushort eb_VBlankFrequency, eb_PowerSupplyFrequency;
        List_t eb_SemaphoreList;
        *byte eb_KickMemPtr, eb_KickTagPtr, eb_KickCheckSum;
        [10] byte eb_ExecBaseReserved;
        [20] byte eb_ExecBaseNewReserved;
    };

uint
    AFB_68010 = 0, AFB_68020 = 1, AFB_68881 = 4, AFB_RESERVED8 = 8, AFB_RESERVED9 = 9,
    AFF_68010 = 0x01, AFF_68020 = 0x02, AFF_68881 = 0x10;
