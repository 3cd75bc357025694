//! Wraps an image as an executable of one code hunk and any in chip memory, using only what Kickstart 1.3 can load.

use super::{BSS, CODE, DATA, DEBUG, DebugInfo, END, HEADER, IN_CHIP_MEMORY, LINE, RELOC32, SYMBOL};
use crate::assembler::Image;

/// Kickstart 2.0 mishandles a longer group of relocations.
const LONGEST_GROUP: usize = 65_535;

struct Writer(Vec<u8>);

impl Writer {
    fn longs(&mut self, longs: &[u32]) {
        self.0.extend(longs.iter().flat_map(|long| long.to_be_bytes()));
    }

    /// A size in longs, then the bytes, padded.
    fn block(&mut self, bytes: &[u8]) {
        self.longs(&[size_in_longs(bytes)]);
        self.0.extend(bytes);
        self.0.resize(self.0.len().next_multiple_of(4), 0);
    }
}

fn size_in_longs(bytes: &[u8]) -> u32 {
    bytes.len().div_ceil(4) as u32
}

/// The file grows round the code, which spares a large program a second copy in memory.
pub fn executable(image: &mut Image, debug: &DebugInfo) -> Vec<u8> {
    let mut code = std::mem::take(&mut image.bytes);
    let chip: Vec<_> =
        [DATA, BSS].into_iter().zip(&image.chip).filter(|(_, segment)| !segment.bytes.is_empty()).collect();
    let (size, last) = (size_in_longs(&code), chip.len() as u32);
    code.resize(4 * size as usize, 0);
    let sizes = chip.iter().map(|(_, segment)| size_in_longs(&segment.bytes) | IN_CHIP_MEMORY);
    let header = [HEADER, 0, last + 1, 0, last, size].into_iter().chain(sizes).chain([CODE, size]);
    code.splice(..0, header.flat_map(u32::to_be_bytes).collect::<Vec<_>>());
    let mut file = Writer(code);
    let relocations =
        std::iter::once(&image.relocations).chain(chip.iter().map(|(_, segment)| &segment.relocations));
    if relocations.clone().any(|offsets| !offsets.is_empty()) {
        file.longs(&[RELOC32]);
        for (target, offsets) in (0..).zip(relocations) {
            for group in offsets.chunks(LONGEST_GROUP) {
                file.longs(&[group.len() as u32, target]);
                file.longs(group);
            }
        }
        file.longs(&[0]);
    }
    if !debug.symbols.is_empty() {
        file.longs(&[SYMBOL]);
        for (name, offset) in &debug.symbols {
            file.block(name.as_bytes());
            file.longs(&[*offset]);
        }
        file.longs(&[0]);
    }
    for table in &debug.files {
        let name = table.file.as_bytes();
        file.longs(&[DEBUG, 3 + size_in_longs(name) + 2 * table.lines.len() as u32, 0, LINE]);
        file.block(name);
        for &(line, offset) in &table.lines {
            file.longs(&[line, offset]);
        }
    }
    file.longs(&[END]);
    for (kind, segment) in chip {
        file.longs(&[kind]);
        if kind == BSS {
            file.longs(&[size_in_longs(&segment.bytes)])
        } else {
            file.block(&segment.bytes)
        }
        file.longs(&[END]);
    }
    file.0
}
