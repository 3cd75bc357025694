/* English to the phonemes of the narrator: translator.library. */

long TR_NotUsed = -1, TR_NoMem = -2, TR_MakeBad = -4;

extern
    OpenTranslatorLibrary(ulong version) *Library_t,
    CloseTranslatorLibrary() void,
    Translate(*char english; ulong length; *char phonemes; ulong size) long;
