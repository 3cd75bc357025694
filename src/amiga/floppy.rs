//! A floppy that boots: 880 KB in the old file system, the only one that Kickstart 1.3 has in ROM.

use std::collections::BTreeMap;

const BLOCKS: usize = 1760;
const LONGS: usize = 128;
const ROOT: usize = BLOCKS / 2;
const BITMAP: usize = ROOT + 1;
const BOOT_BLOCKS: usize = 2;
const DATA_BYTES: usize = 488;
const LONGEST_NAME: usize = 30;

/// The longs of a block.
const TYPE: usize = 0;
const KEY: usize = 1;
const COUNT: usize = 2;
const SIZE: usize = 3;
const NEXT_DATA: usize = 4;
const CHECKSUM: usize = 5;
/// A folder's hash chains, a file's blocks from the last slot down, or data.
const TABLE: usize = 6;
const SLOTS: usize = 72;
const BITMAP_IS_VALID: usize = 78;
const BITMAP_PAGE: usize = 79;
const FILE_SIZE: usize = 81;
const NAME: usize = 108;
const HASH_CHAIN: usize = 124;
const PARENT: usize = 125;
const EXTENSION: usize = 126;
const SECONDARY_TYPE: usize = 127;

const T_HEADER: u32 = 2;
const T_DATA: u32 = 8;
const T_LIST: u32 = 16;
const ST_ROOT: u32 = 1;
const ST_USERDIR: u32 = 2;
const ST_FILE: u32 = (-3_i32).cast_unsigned();

/// Gives the system the address that starts dos.library, whose name follows.
#[rustfmt::skip]
const BOOT_CODE: [u16; 13] = [
    0x43FA, 0x0018, //          lea     name(pc),a1
    0x4EAE, 0xFFA0, //          jsr     FindResident(a6)
    0x4A80,         //          tst.l   d0
    0x670A,         //          beq     missing
    0x2040,         //          movea.l d0,a0
    0x2068, 0x0016, //          movea.l rt_Init(a0),a0
    0x7000, 0x4E75, //          moveq   #0,d0; rts
    0x70FF, 0x4E75, // missing: moveq   #-1,d0; rts
];

#[derive(Clone)]
pub struct Name(Vec<u8>);

impl Name {
    pub fn new(name: &str) -> Result<Name, String> {
        let usable =
            |next: char| u8::try_from(next).ok().filter(|_| !next.is_control() && !":/".contains(next));
        let bytes = name.chars().map(usable).collect::<Option<Vec<_>>>();
        bytes.filter(|bytes| (1..=LONGEST_NAME).contains(&bytes.len())).map(Name).ok_or_else(|| {
            format!("a name on a floppy has 1 to {LONGEST_NAME} letters of Latin-1, and no `:` or `/`")
        })
    }

    fn folded(&self) -> Vec<u8> {
        self.0.to_ascii_uppercase()
    }

    fn slot(&self) -> usize {
        self.folded().iter().fold(self.0.len(), |hash, &byte| (hash * 13 + usize::from(byte)) & 0x7FF) % SLOTS
    }
}

pub enum Entry {
    File(Vec<u8>),
    Folder(Folder),
}

/// Its entries, by their names in capitals.
#[derive(Default)]
pub struct Folder(BTreeMap<Vec<u8>, (Name, Entry)>);

impl Folder {
    /// Folders of one name are merged.
    pub fn add(&mut self, name: Name, entry: Entry) -> Result<(), String> {
        match (self.0.get_mut(&name.folded()), entry) {
            (None, entry) => _ = self.0.insert(name.folded(), (name, entry)),
            (Some((_, Entry::Folder(old))), Entry::Folder(new)) => {
                new.0.into_values().try_for_each(|(name, entry)| old.add(name, entry))?
            }
            _ => {
                let name: String = name.0.iter().copied().map(char::from).collect();
                return Err(format!("the floppy already has `{name}`, in one letter case or another"));
            }
        }
        Ok(())
    }

    /// One that holds a program, and the script that starts it.
    pub fn booting(name: &Name, executable: Vec<u8>) -> Result<Folder, String> {
        let escaped =
            name.0.iter().flat_map(|&byte| b"*\"".contains(&byte).then_some(b'*').into_iter().chain([byte]));
        // The colon keeps a command of the shell's own from being taken for the program.
        let line = [b"\":", &*escaped.collect::<Vec<_>>(), b"\"\n"].concat();
        let (mut root, mut scripts) = (Folder::default(), Folder::default());
        scripts.add(Name::new("startup-sequence")?, Entry::File(line))?;
        root.add(Name::new("s")?, Entry::Folder(scripts))?;
        root.add(name.clone(), Entry::File(executable))?;
        Ok(root)
    }

    fn blocks(&self) -> usize {
        let blocks = |(_, entry): &(Name, Entry)| match entry {
            Entry::Folder(folder) => 1 + folder.blocks(),
            Entry::File(bytes) => {
                let data = bytes.len().div_ceil(DATA_BYTES);
                data + data.div_ceil(SLOTS).max(1)
            }
        };
        self.0.values().map(blocks).sum()
    }
}

pub const BYTES: usize = BLOCKS * LONGS * 4;

/// Every date is the first day of 1978, so that the same files give the same image.
pub fn image(volume: &Name, root: &Folder) -> Result<Vec<u8>, String> {
    // Outwards from the root, which keeps the head's travel short.
    let mut free: Vec<_> = (BOOT_BLOCKS..ROOT).chain((BITMAP + 1..BLOCKS).rev()).collect();
    if root.blocks() > free.len() {
        let [needed, room] = [root.blocks(), free.len()].map(|blocks| blocks.div_ceil(2));
        return Err(format!(
            "this is too much for a floppy: it would take {needed} KB, and there are {room} KB"
        ));
    }
    let mut disk = Disk { blocks: vec![[0; LONGS]; BLOCKS], free: &mut free };
    disk.header(ROOT, volume, ST_ROOT);
    disk.fill(ROOT, root);
    let mut blocks = disk.blocks;
    for (at, long) in
        [(KEY, 0), (SIZE, SLOTS as u32), (BITMAP_IS_VALID, u32::MAX), (BITMAP_PAGE, BITMAP as u32)]
    {
        blocks[ROOT][at] = long;
    }
    blocks.iter_mut().for_each(|block| balance(block, CHECKSUM));
    for bit in free.iter().map(|block| block - BOOT_BLOCKS) {
        blocks[BITMAP][1 + bit / 32] |= 1 << (bit % 32);
    }
    balance(&mut blocks[BITMAP], 0);
    blocks[0] = boot_block();
    Ok(blocks.as_flattened().iter().flat_map(|long| long.to_be_bytes()).collect())
}

/// Whether an image is as `image` left it. An Amiga that writes to a disk dates its root.
pub fn is_untouched(image: &[u8]) -> bool {
    const DATES: [std::ops::Range<usize>; 2] = [105..108, 118..124];
    let longs: Vec<_> = image.as_chunks().0.iter().map(|&long| u32::from_be_bytes(long)).collect();
    image.len() == BYTES
        && longs.starts_with(&boot_block())
        && DATES.into_iter().flatten().all(|at| longs[ROOT * LONGS + at] == 0)
}

fn boot_block() -> [u32; LONGS] {
    let mut block = [0; LONGS];
    let code = BOOT_CODE.map(u16::to_be_bytes);
    pack(
        &mut block,
        &[b"DOS\0\0\0\0\0", &(ROOT as u32).to_be_bytes()[..], code.as_flattened(), b"dos.library"].concat(),
    );
    // This sum alone brings its carry round.
    block[1] = !block.iter().fold(0, |sum: u32, &long| {
        let (sum, carry) = sum.overflowing_add(long);
        sum + u32::from(carry)
    });
    block
}

/// Makes the longs of a block add up to 0.
fn balance(block: &mut [u32; LONGS], checksum: usize) {
    block[checksum] = block.iter().fold(0, |sum, &long| sum.wrapping_sub(long));
}

fn pack(longs: &mut [u32], bytes: &[u8]) {
    for (at, &byte) in bytes.iter().enumerate() {
        longs[at / 4] |= u32::from(byte) << (24 - at % 4 * 8);
    }
}

struct Disk<'a> {
    blocks: Vec<[u32; LONGS]>,
    free: &'a mut Vec<usize>,
}

impl Disk<'_> {
    fn take(&mut self) -> usize {
        self.free.pop().expect("the blocks have been counted")
    }

    fn set(&mut self, block: usize, longs: &[(usize, u32)]) {
        longs.iter().for_each(|&(at, long)| self.blocks[block][at] = long);
    }

    fn header(&mut self, block: usize, name: &Name, kind: u32) {
        self.set(block, &[(TYPE, T_HEADER), (KEY, block as u32), (SECONDARY_TYPE, kind)]);
        pack(&mut self.blocks[block][NAME..], &[&[name.0.len() as u8], &name.0[..]].concat());
    }

    fn fill(&mut self, parent: usize, folder: &Folder) {
        for (name, entry) in folder.0.values() {
            let block = self.take();
            let chain = std::mem::replace(&mut self.blocks[parent][TABLE + name.slot()], block as u32);
            self.set(block, &[(HASH_CHAIN, chain), (PARENT, parent as u32)]);
            self.header(block, name, if matches!(entry, Entry::File(_)) { ST_FILE } else { ST_USERDIR });
            match entry {
                Entry::Folder(inner) => self.fill(block, inner),
                Entry::File(bytes) => self.write(block, bytes),
            }
        }
    }

    fn write(&mut self, header: usize, bytes: &[u8]) {
        self.blocks[header][FILE_SIZE] = bytes.len() as u32;
        let (mut list, mut previous) = (header, header);
        for (index, data) in bytes.chunks(DATA_BYTES).enumerate() {
            let slot = index % SLOTS;
            if slot == 0 && index > 0 {
                let next = self.take();
                self.set(std::mem::replace(&mut list, next), &[(EXTENSION, next as u32)]);
                self.set(
                    list,
                    &[(TYPE, T_LIST), (KEY, list as u32), (PARENT, header as u32), (SECONDARY_TYPE, ST_FILE)],
                );
            }
            let block = self.take();
            self.set(list, &[(COUNT, slot as u32 + 1), (TABLE + SLOTS - 1 - slot, block as u32)]);
            self.set(std::mem::replace(&mut previous, block), &[(NEXT_DATA, block as u32)]);
            self.set(
                block,
                &[(TYPE, T_DATA), (KEY, header as u32), (COUNT, index as u32 + 1), (SIZE, data.len() as u32)],
            );
            pack(&mut self.blocks[block][TABLE..], data);
        }
    }
}
