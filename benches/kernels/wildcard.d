/* Strings and recursion: matching random file names against patterns with stars and question marks. */
[24] char Name;
word Seed;

proc random() word:
    Seed := Seed * 5421 + 1;
    Seed >> 9
corp

proc matches(*char pattern, s) bool:
    while pattern* ~= '\e' do
        if pattern* = '*' then
            while not matches(pattern + 1, s) do
                if s* = '\e' then return false fi;
                s := s + 1
            od;
            return true
        elif s* = '\e' or pattern* ~= '?' and pattern* ~= s* then
            return false
        fi;
        pattern := pattern + 1;
        s := s + 1
    od;
    s* = '\e'
corp

proc invent() void:
    word length, i;
    length := 6 + (random() & 7);
    for i from 0 upto length - 1 do Name[i] := 'a' + (random() & 3) od;
    Name[length] := '.';
    Name[length + 1] := 'c' + (random() & 1);
    Name[length + 2] := '\e'
corp

proc main() void:
    word n, i, hash;
    readln(n);
    hash := 0;
    for i from 1 upto n do
        invent();
        hash := hash * 3;
        if matches("*.c", &Name[0]) then hash := hash + 1 fi;
        if matches("a*b?c*.?", &Name[0]) then hash := hash + 2 fi;
        if matches("*ab*cd*", &Name[0]) then hash := hash + 4 fi;
        if matches("??d*a.d", &Name[0]) then hash := hash + 8 fi
    od;
    writeln(hash)
corp
