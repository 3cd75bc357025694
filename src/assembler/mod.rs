//! The two-pass, in-memory assembler.
//!
//! Pass one (`draft`) takes pseudo-instructions as they come. It copies each opcode's bytes from `CODELIB`
//! and plants its parameters, but leaves a gap for one that names a label. Pass two (`reach`) chooses the
//! form of each of those, which gives every label its address, and fills the gaps.

pub mod direct;
mod draft;
mod reach;
mod system;
#[cfg(test)]
mod tests;

pub use draft::Draft;

use crate::buffer::{Buffer, Instruction, Label, Text};
use crate::m68000::{ByLabel, Opcode};
use crate::source::Position;
use draft::{Place, Span};

/// Everything that goes into the code hunk, in order.
pub struct Assembly {
    /// The jump to the start-up code, the program, and the run-time.
    pub sections: [Buffer<Opcode>; 3],
    /// Each is followed by a zero byte.
    pub texts: Vec<(Label, Text)>,
}

/// Data that is loaded apart from the code.
#[derive(Default)]
pub struct Segment {
    pub bytes: Vec<u8>,
    /// The offsets of the longs in the code that hold addresses in it.
    pub relocations: Vec<u32>,
}

/// Segments are assembled at multiples of this, so that only an absolute address reaches them.
const SEGMENT_DISTANCE: u32 = 1 << 29;

pub struct Image {
    pub bytes: Vec<u8>,
    /// The offsets of the longs that hold addresses in the code.
    pub relocations: Vec<u32>,
    /// The texts that the chips must reach, and those among them that start as zeros.
    pub chip: [Segment; 2],
    places: ByLabel<Place>,
    spans: Vec<Span>,
    /// The bytes by which the spans have grown before each, and then in all.
    growth: Vec<u32>,
}

impl Image {
    /// A label that is never placed has none.
    pub fn address(&self, label: Label) -> Option<u32> {
        let place = self.places.get(label);
        place.is_placed().then(|| place.address(&self.growth))
    }
}

impl Assembly {
    pub fn assemble(&self) -> Image {
        let mut draft = Draft::default();
        self.sections.iter().for_each(|section| draft.add_all(section));
        draft.finish(&self.texts)
    }

    /// Each pseudo-instruction in the form that it has in `image`, with its address and source position.
    pub fn placed(&self, image: &Image) -> impl Iterator<Item = (u32, Instruction<Opcode>, Position)> {
        let all =
            self.sections.iter().flat_map(|section| section.instructions.iter().zip(&section.positions));
        all.scan((0, image.spans.iter()), |(next, spans), (&instruction, &position)| {
            let shortest = draft::shortest_form(instruction);
            let op = if shortest.names_label() { spans.next()?.opcode } else { shortest };
            Some((
                std::mem::replace(next, *next + op.len() as u32),
                Instruction { op, ..instruction },
                position,
            ))
        })
    }
}
