/* A server that runs at the top of each frame. */

type
    Node_t = unknown 14,
    Isrvstr_t = struct {
        Node_t isr_Node;
        *Isrvstr_t isr_Iptr;
        arbptr isr_code, isr_ccode;
        long isr_Carg;
    };
