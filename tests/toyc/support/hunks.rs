//! Just enough of the hunk format to look inside an executable, apart from the compiler's reader.

pub fn longs(file: &[u8]) -> Vec<u32> {
    let (longs, rest) = file.as_chunks();
    assert!(rest.is_empty(), "a hunk file is whole longs");
    longs.iter().copied().map(u32::from_be_bytes).collect()
}

/// The contents of the first hunk.
pub fn code_of(file: &[u8]) -> &[u8] {
    let longs = longs(file);
    let first = 5 + longs[2] as usize;
    assert_eq!([longs[0], longs[first]], [0x3F3, 0x3E9]);
    &file[4 * (first + 2)..][..4 * longs[first + 1] as usize]
}

/// One code hunk, with `blocks` before its end.
pub fn hunk_file(code: &[u16], blocks: &[u32]) -> Vec<u8> {
    let size = code.len().div_ceil(2) as u32;
    let mut file: Vec<u8> =
        [0x3F3, 0, 1, 0, 0, size, 0x3E9, size].into_iter().flat_map(u32::to_be_bytes).collect();
    file.extend(code.iter().flat_map(|word| word.to_be_bytes()));
    file.resize(file.len().next_multiple_of(4), 0);
    file.extend(blocks.iter().chain(&[0x3F2]).flat_map(|long| long.to_be_bytes()));
    file
}
