/* A server that runs at the top of each frame. */

type
    Node_t = unknown 14,
    Isrvstr_t = struct {
        Node_t is_Node;
        *Isrvstr_t is_Iptr;
        arbptr is_code, is_ccode;
        long is_Carg;
    };
