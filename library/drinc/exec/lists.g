/* Exec's list headers, and the calls that work on lists. */

type
    List_t = struct {
        *Node_t lh_Head, lh_Tail, lh_TailPred;
        ushort lh_Type, l_pad;
    },
    MinList_t = struct {
        *MinNode_t mlh_Head, mlh_Tail, mlh_TailPred;
    };

extern
    AddHead(*List_t list; *Node_t node) void,
    AddTail(*List_t list; *Node_t node) void,
    Enqueue(*List_t list; *Node_t node) void,
    FindName(*List_t list; *char name) *Node_t,
    Insert(*List_t list; *Node_t node; arbptr after) void,
    NewList(*List_t list) void,
    RemHead(*List_t list) *Node_t,
    Remove(*Node_t node) void,
    RemTail(*List_t list) *Node_t;
