/* The name of Exec's library. */

*char EXECNAME = "exec.library";
