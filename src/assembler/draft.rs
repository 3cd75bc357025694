//! Pass one: the bytes of all that names no label, and a gap of the least size for each of the rest.

use super::{Image, SEGMENT_DISTANCE, Segment, reach};
use crate::buffer::{Buffer, Instruction, Label, Text};
use crate::m68000::{ByLabel, LONGEST_CODE, LabelUse, Opcode};

/// A place in the code: its address if no span grew, and how many spans come before it.
#[derive(Clone, Copy)]
pub struct Place {
    pub base: u32,
    spans_before: u32,
}

impl Default for Place {
    fn default() -> Place {
        Place { base: u32::MAX, spans_before: 0 }
    }
}

impl Place {
    pub fn is_placed(self) -> bool {
        self.base != Place::default().base
    }

    #[inline]
    pub fn address(self, growth: &[u32]) -> u32 {
        debug_assert!(self.is_placed());
        self.base + growth[self.spans_before as usize]
    }
}

/// An instruction that names a label, so that its length may depend on the distance to that.
pub struct Span {
    pub opcode: Opcode,
    pub shortest: u8,
    pub base: u32,
    pub label: Label,
    pub other_parameter: i32,
}

#[derive(Default)]
pub struct Draft {
    pub(super) bytes: Vec<u8>,
    pub(super) places: ByLabel<Place>,
    pub(super) spans: Vec<Span>,
}

impl Draft {
    pub fn add_all(&mut self, code: &Buffer<Opcode>) {
        code.instructions.iter().for_each(|&instruction| self.add(instruction));
    }

    #[inline]
    pub fn add(&mut self, instruction: Instruction<Opcode>) {
        let (opcode, parameters) = (shortest_form(instruction), [instruction.a, instruction.b]);
        let (params, base) = (opcode.params(), self.bytes.len());
        let which = usize::from(params.label_parameter & 1);
        let label = Label(parameters[which] as u32);
        self.bytes.extend_from_slice(&[0; LONGEST_CODE]);
        if opcode.names_label() {
            let (shortest, other_parameter) = (opcode.len() as u8, parameters[1 - which]);
            self.spans.push(Span { opcode, shortest, base: base as u32, label, other_parameter });
        } else {
            opcode.encode(parameters, self.bytes.last_chunk_mut().expect("just added"));
            if params.label == LabelUse::Placed {
                self.place(label, base);
            }
        }
        self.bytes.truncate(base + opcode.len());
    }

    /// Adds the first `length` bytes of some finished code.
    #[inline(always)]
    pub(super) fn add_code<const N: usize>(&mut self, (code, length): ([u8; N], usize)) {
        let end = self.bytes.len() + length;
        self.bytes.extend_from_slice(&code);
        self.bytes.truncate(end);
    }

    fn place(&mut self, label: Label, base: usize) {
        self.places.set(label, Place { base: base as u32, spans_before: self.spans.len() as u32 });
    }

    /// The texts come last, each followed by a zero byte.
    pub fn finish(mut self, texts: &[(Label, Text)]) -> Image {
        let mut chip = [Segment::default(), Segment::default()];
        for (label, text) in texts {
            if text.is_chip {
                let kind = usize::from(text.bytes.iter().all(|&byte| byte == 0));
                let bytes = &mut chip[kind].bytes;
                self.places.set(
                    *label,
                    Place {
                        base: (1 + kind as u32) * SEGMENT_DISTANCE + bytes.len() as u32,
                        spans_before: 0,
                    },
                );
                bytes.extend(&text.bytes);
                bytes.resize(bytes.len().max(1).next_multiple_of(4), 0);
                continue;
            }
            self.bytes.extend((text.is_even && self.bytes.len() % 2 == 1).then_some(0));
            self.place(*label, self.bytes.len());
            self.bytes.extend(&text.bytes);
            self.bytes.push(0);
        }
        reach::fill_gaps(self, chip)
    }
}

/// The first alternative whose limits hold the parameters that are not labels.
#[inline]
pub fn shortest_form(Instruction { mut op, a, b }: Instruction<Opcode>) -> Opcode {
    loop {
        let params = op.params();
        let fits = |which: usize| {
            let is_label = (params.label != LabelUse::None) & (usize::from(params.label_parameter) == which);
            is_label | op.limit(which).holds([a, b][which])
        };
        debug_assert!(!params.is_last || fits(0) && fits(1), "{op:?} cannot hold {a} and {b}");
        if params.is_last || fits(0) & fits(1) {
            return op;
        }
        op = op.wider();
    }
}
