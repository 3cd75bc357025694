/* Linked structures: a dictionary trie with child and sibling pointers. */
type Node = struct { *Node child, sibling; word uses; char key };
[2500] Node Pool;
[10] char Text;
word Used, Seed;

proc descend(*Node parent; char c) *Node:
    *Node p;
    p := parent*.child;
    while p ~= nil and p*.key ~= c do p := p*.sibling od;
    if p = nil then
        p := &Pool[Used];
        Used := Used + 1;
        p*.key := c;
        p*.uses := 0;
        p*.child := nil;
        p*.sibling := parent*.child;
        parent*.child := p
    fi;
    p
corp

proc insert(*char s) void:
    *Node p;
    p := &Pool[0];
    while s* ~= '\e' do p := descend(p, s*); s := s + 1 od;
    p*.uses := p*.uses + 1
corp

proc weigh(*Node p; word depth) word:
    word total;
    total := 0;
    while p ~= nil do
        total := total * 3 + p*.uses * depth + weigh(p*.child, depth + 1);
        p := p*.sibling
    od;
    total
corp

proc main() void:
    word n, i, j, length;
    readln(n);
    Used := 1;
    for i from 1 upto n do
        length := 2 + (i & 3);
        for j from 0 upto length - 1 do
            Seed := Seed * 25173 + 13849;
            Text[j] := 'a' + (Seed >> 13)
        od;
        Text[length] := '\e';
        insert(&Text[0])
    od;
    writeln(weigh(Pool[0].child, 1), " ", Used)
corp
