//! The machine's memory: the 68000's 16 MB, of which a program may touch only what it was given.

use super::Cause;
use std::collections::BTreeMap;
use std::ops::Range;

const SIZE: u32 = 1 << 24;
/// AllocMem deals in these.
const GRAIN: u32 = 8;
/// Left unowned after each block, so that an overrun is seen.
const GAP: u32 = 64;

pub struct Memory {
    bytes: Vec<u8>,
    /// By grain.
    is_owned: Vec<bool>,
    /// The start and size of each block.
    blocks: BTreeMap<u32, u32>,
    heap_start: u32,
    /// The first address touched that was not the program's.
    pub stray: Option<u32>,
    /// The CPU fetches ahead, so it may look a little beyond the instruction at this address.
    fetching: u32,
}

impl Memory {
    pub fn new(heap_start: u32) -> Memory {
        let (bytes, is_owned) = (vec![0; SIZE as usize], vec![false; (SIZE / GRAIN) as usize]);
        Memory { bytes, is_owned, blocks: BTreeMap::new(), heap_start, stray: None, fetching: 0 }
    }

    pub fn set_owned(&mut self, range: Range<u32>, is_owned: bool) {
        self.is_owned[(range.start / GRAIN) as usize..range.end.div_ceil(GRAIN) as usize].fill(is_owned);
    }

    /// The spaces between blocks.
    fn gaps(&self) -> impl Iterator<Item = Range<u32>> {
        let starts = self.blocks.iter().map(|(start, size)| start + size.next_multiple_of(GRAIN) + GAP);
        let ends = self.blocks.keys().map(|start| start - GAP).chain([SIZE - GAP]);
        std::iter::once(self.heap_start).chain(starts).zip(ends).map(|(start, end)| start..end.max(start))
    }

    pub fn largest_free(&self) -> u32 {
        self.gaps().map(|gap| gap.end - gap.start).max().unwrap_or(0)
    }

    pub fn all_free(&self) -> u32 {
        SIZE - self.heap_start - self.blocks.values().map(|size| size.next_multiple_of(GRAIN)).sum::<u32>()
    }

    /// The block is full of junk.
    pub fn allocate(&mut self, size: u32) -> Option<u32> {
        let start = self.gaps().find(|gap| size > 0 && gap.end - gap.start >= size)?.start;
        self.blocks.insert(start, size);
        self.set_owned(start..start + size, true);
        for (byte, junk) in self.bytes[start as usize..][..size as usize]
            .iter_mut()
            .zip([0xDE, 0xAD, 0xBE, 0xEF, 0xA5].iter().cycle())
        {
            *byte = *junk;
        }
        Some(start)
    }

    /// Whether there was such a block.
    pub fn free(&mut self, start: u32, size: u32) -> bool {
        let matches =
            self.blocks.get(&start).is_some_and(|known| known.div_ceil(GRAIN) == size.div_ceil(GRAIN));
        if matches {
            self.blocks.remove(&start);
            self.set_owned(start..start + size, false);
        }
        matches
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The block that holds `address`, or that ends there.
    pub fn block_around(&self, address: u32) -> Option<Range<u32>> {
        let (&start, size) = self.blocks.range(..=address).next_back()?;
        Some(start..start + size).filter(|block| address <= block.end)
    }

    #[inline]
    fn owns(&self, address: u32) -> bool {
        self.is_owned.get((address / GRAIN) as usize).is_some_and(|&is_owned| is_owned)
    }

    #[inline]
    pub fn check_code(&mut self, address: u32) -> Result<(), Cause> {
        self.fetching = address;
        if self.owns(address) { Ok(()) } else { Err(Cause::BadAddress(address)) }
    }

    fn checked(&self, start: u32, length: u32) -> Result<Range<usize>, Cause> {
        let end = start.saturating_add(length);
        match (start..end)
            .step_by(GRAIN as usize)
            .chain((length > 0).then(|| end - 1))
            .find(|&address| !self.owns(address))
        {
            Some(stray) => Err(Cause::BadAddress(stray)),
            None if length == 0 => Ok(0..0),
            None => Ok(start as usize..end as usize),
        }
    }

    pub fn slice(&self, start: u32, length: u32) -> Result<&[u8], Cause> {
        Ok(&self.bytes[self.checked(start, length)?])
    }

    pub fn slice_mut(&mut self, start: u32, length: u32) -> Result<&mut [u8], Cause> {
        let range = self.checked(start, length)?;
        Ok(&mut self.bytes[range])
    }

    pub fn long(&self, address: u32) -> Result<u32, Cause> {
        Ok(self.slice(address, 4)?.iter().fold(0, |long, &byte| long << 8 | u32::from(byte)))
    }

    pub fn byte(&self, address: u32) -> Result<u8, Cause> {
        Ok(self.slice(address, 1)?[0])
    }

    pub fn store(&mut self, address: u32, bytes: &[u8]) -> Result<(), Cause> {
        self.slice_mut(address, bytes.len() as u32).map(|place| place.copy_from_slice(bytes))
    }

    pub fn set_long(&mut self, address: u32, long: u32) -> Result<(), Cause> {
        self.store(address, &long.to_be_bytes())
    }

    /// Writes whether or not the program owns the place.
    pub fn put(&mut self, address: u32, bytes: &[u8]) {
        self.bytes[address as usize..][..bytes.len()].copy_from_slice(bytes);
    }

    /// The Latin-1 text at `address`, up to its zero byte.
    pub fn text(&self, address: u32) -> Result<String, Cause> {
        let bytes = (address..=u32::MAX).map(|at| Ok(char::from(self.slice(at, 1)?[0])));
        bytes.take_while(|byte| !matches!(byte, Ok('\0'))).collect()
    }

    #[inline]
    fn read<const N: usize>(&mut self, address: u32) -> [u8; N] {
        const LOOKAHEAD: u32 = 16;
        let is_fetch = || address.wrapping_sub(self.fetching) < LOOKAHEAD;
        if !(self.owns(address) && self.owns(address + N as u32 - 1)
            || is_fetch()
            || super::process::is_public(address))
        {
            self.stray.get_or_insert(address);
        }
        self.bytes.get(address as usize..).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
    }

    #[inline]
    fn write(&mut self, address: u32, bytes: &[u8]) {
        if self.owns(address) && self.owns(address + bytes.len() as u32 - 1) {
            self.put(address, bytes);
        } else {
            self.stray.get_or_insert(address);
        }
    }
}

impl m68k::AddressBus for Memory {
    fn read_byte(&mut self, address: u32) -> u8 {
        u8::from_be_bytes(self.read(address))
    }

    fn read_word(&mut self, address: u32) -> u16 {
        u16::from_be_bytes(self.read(address))
    }

    fn read_long(&mut self, address: u32) -> u32 {
        u32::from_be_bytes(self.read(address))
    }

    fn write_byte(&mut self, address: u32, value: u8) {
        self.write(address, &[value]);
    }

    fn write_word(&mut self, address: u32, value: u16) {
        self.write(address, &value.to_be_bytes());
    }

    fn write_long(&mut self, address: u32, value: u32) {
        self.write(address, &value.to_be_bytes());
    }
}
