// Files, with AmigaDOS's names for the console (* and CON:) and for nothing (NIL:).

// A handle is an index into this, plus 1. `kind` is 0 if it is free, or else 'C', 'N' or 'D' for disk.
static struct file_slot { char kind, is_writing; FILE *stream; } open_files[1024];

static struct file_slot *file_with_handle(uint32_t handle) {
    if (handle - 1 >= sizeof open_files / sizeof open_files[0] || open_files[handle - 1].kind == 0)
        fail_at(0, "a file is used that is not open");
    return &open_files[handle - 1];
}

// `device` is three capitals.
static int names_device(const char *name, const char *device) {
    for (int at = 0; at < 3; at++)
        if ((name[at] & ~32) != device[at]) return 0;
    return name[3] == ':';
}

static FILE *open_stream(const char *name, int is_new) {
    char path[4096];
    if (!to_utf8(name, path, sizeof path)) return NULL;
    FILE *stream = fopen(path, is_new ? "w+b" : "r+b");
    if (stream != NULL || is_new || (stream = fopen(path, "rb")) == NULL) return stream;
    // Some systems open a folder, and only then refuse to read it.
    if (ungetc(getc(stream), stream) != EOF || !ferror(stream)) return stream;
    fclose(stream);
    return NULL;
}

// Gives 0 if that fails.
static uint32_t open_file(uint32_t name_address, uint8_t is_new) {
    const char *name = text_at(name_address);
    for (uint32_t index = 0; index < sizeof open_files / sizeof open_files[0]; index++) {
        struct file_slot file = {'D', 0, NULL};
        if (open_files[index].kind != 0) continue;
        if (names_device(name, "NIL") && name[4] == 0) file.kind = 'N';
        else if (names_device(name, "CON") || (name[0] == '*' && name[1] == 0)) file.kind = 'C';
        else if ((file.stream = open_stream(name, is_new)) == NULL) return 0;
        open_files[index] = file;
        return index + 1;
    }
    return 0;
}

static uint32_t update_file(uint32_t name_address) {
    return open_file(name_address, 0);
}

static void close_file(uint32_t handle) {
    struct file_slot *file = file_with_handle(handle);
    if (file->kind == 'D') fclose(file->stream);
    file->kind = 0;
}

// C wants a seek between reading and writing.
static FILE *turned_stream(struct file_slot *file, char is_writing) {
    if (file->is_writing != is_writing) fseek(file->stream, 0, SEEK_CUR);
    file->is_writing = is_writing;
    clearerr(file->stream);
    return file->stream;
}

// The console gives at most a line.
static int32_t read_file(uint32_t handle, uint32_t buffer, int32_t most) {
    struct file_slot *file = file_with_handle(handle);
    uint8_t *bytes = block_at(buffer, (uint32_t)most);
    int32_t count = 0;
    if (file->kind == 'D') {
        count = (int32_t)fread(bytes, 1, (uint32_t)most, turned_stream(file, 0));
        return count == 0 && ferror(file->stream) ? -1 : count;
    }
    for (int byte = 0; file->kind == 'C' && count < most && byte != '\n' && (byte = read_char()) >= 0;)
        bytes[count++] = (uint8_t)byte;
    return count;
}

static int32_t write_file(uint32_t handle, uint32_t buffer, int32_t count) {
    struct file_slot *file = file_with_handle(handle);
    const uint8_t *bytes = block_at(buffer, (uint32_t)count);
    if (file->kind == 'D') {
        size_t written = fwrite(bytes, 1, (uint32_t)count, turned_stream(file, 1));
        return fflush(file->stream) == 0 && written == (uint32_t)count ? count : -1;
    }
    for (int32_t at = 0; file->kind == 'C' && at < count; at++) write_char(bytes[at]);
    return count;
}

// Gives the position that the file had before, or -1.
static int32_t seek_file(uint32_t handle, int32_t offset, int32_t from) {
    struct file_slot *file = file_with_handle(handle);
    if (file->kind != 'D') return -1;
    long before = ftell(file->stream);
    long size = fseek(file->stream, 0, SEEK_END) == 0 ? ftell(file->stream) : -1;
    // AmigaDOS goes no further than the end.
    int64_t place = (int64_t)offset + (from < 0 ? 0 : from == 0 ? before : size);
    int is_inside = place >= 0 && place <= size;
    return fseek(file->stream, is_inside ? (long)place : before, SEEK_SET) == 0 && is_inside ? (int32_t)before : -1;
}

static uint8_t delete_file(uint32_t name_address) {
    char path[4096];
    return to_utf8(text_at(name_address), path, sizeof path) && remove(path) == 0;
}
