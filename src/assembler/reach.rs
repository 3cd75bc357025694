//! Pass two: the shortest form of every instruction that reaches, and so the address of every label.
//!
//! Every instruction that names a label starts in its shortest form, and those that fall short are
//! widened until none does. Forms only grow, so this ends; it looks at those instructions alone.

use super::draft::{Place, Span};
use super::{Draft, Image, SEGMENT_DISTANCE, Segment};
use crate::m68000::{ByLabel, LONGEST_CODE, LabelUse};

/// Working from the end, the code moves up in place to make room for the spans that have grown.
pub fn fill_gaps(Draft { mut bytes, places, mut spans }: Draft, mut chip: [Segment; 2]) -> Image {
    let growth = widen(&mut spans, &places);
    let (mut end, mut relocations) = (bytes.len(), Vec::new());
    bytes.resize(end + growth[spans.len()] as usize, 0);
    for (span, &grown) in spans.iter().zip(&growth[..spans.len()]).rev() {
        let (params, length, at) = (span.opcode.params(), span.opcode.len(), span.base + grown);
        bytes.copy_within(span.base as usize + usize::from(span.shortest)..end, at as usize + length);
        end = span.base as usize;
        let mut target = places.get(span.label).address(&growth) as i32;
        match params.label {
            LabelUse::Relative { from } => target -= at as i32 + i32::from(from),
            LabelUse::Relocated { at: offset } => {
                let segment = (target as u32 / SEGMENT_DISTANCE).checked_sub(1);
                segment
                    .map_or(&mut relocations, |segment| &mut chip[segment as usize].relocations)
                    .push(at + u32::from(offset));
                target %= SEGMENT_DISTANCE as i32;
            }
            LabelUse::None | LabelUse::Placed => {}
        }
        let (mut parameters, mut code) = ([span.other_parameter; 2], [0; LONGEST_CODE]);
        parameters[usize::from(params.label_parameter & 1)] = target;
        span.opcode.encode(parameters, &mut code);
        bytes[at as usize..][..length].copy_from_slice(&code[..length]);
    }
    relocations.reverse();
    Image { bytes, relocations, chip, places, spans, growth }
}

/// Gives the number of bytes added before each span, and then in all.
fn widen(spans: &mut [Span], places: &ByLabel<Place>) -> Vec<u32> {
    let mut growth = vec![0; spans.len() + 1];
    // Those that have a longer form to go to.
    let mut open: Vec<_> = (0..spans.len() as u32).collect();
    loop {
        let mut has_grown = false;
        open.retain(|&index| {
            let span = &mut spans[index as usize];
            let place = places.get(span.label);
            let distance = place.address(&growth) as i32 - (span.base + growth[index as usize]) as i32;
            // Going forward, the instruction's own growth carries its label further off.
            let (length, is_forward) = (span.opcode.len() as i32, place.base > span.base);
            while let LabelUse::Relative { from } = span.opcode.params().label {
                let own_growth = if is_forward { span.opcode.len() as i32 - length } else { 0 };
                let limit = span.opcode.limit(span.opcode.params().label_parameter.into());
                if limit.holds(distance + own_growth - i32::from(from)) {
                    return true;
                }
                (span.opcode, has_grown) = (span.opcode.wider(), true);
            }
            false
        });
        if !has_grown {
            return growth;
        }
        for (index, span) in spans.iter().enumerate() {
            growth[index + 1] = growth[index] + span.opcode.len() as u32 - u32::from(span.shortest);
        }
    }
}
