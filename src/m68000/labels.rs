//! The labels of machine code. A label's kind is in its top bits, so each kind is numbered from 0 and
//! none has to wait until the others have been counted.

use super::{Entry, runtime_tables};
use crate::buffer::Label;

const KIND_SHIFT: u32 = 29;
const KINDS: usize = 4;

pub enum Labelled {
    Runtime(&'static str),
    Procedure(usize),
    Text(usize),
    Other(u32),
}

/// Makes labels. The run-time's are the indexes of `runtime_tables::LABELS`.
#[derive(Clone, Copy, Default)]
pub struct Labels {
    others: usize,
}

fn split(Label(label): Label) -> (usize, usize) {
    ((label >> KIND_SHIFT) as usize % KINDS, (label % (1 << KIND_SHIFT)) as usize)
}

impl Labels {
    pub fn entry(entry: Entry) -> Label {
        Label(entry as u32)
    }

    pub fn procedure(index: usize) -> Label {
        Label(1 << KIND_SHIFT | index as u32)
    }

    pub fn text(index: usize) -> Label {
        Label(2 << KIND_SHIFT | index as u32)
    }

    pub fn other(number: usize) -> Label {
        Label(3 << KIND_SHIFT | number as u32)
    }

    /// The first of `count` new labels.
    pub fn fresh(&mut self, count: usize) -> Label {
        self.others += count;
        Labels::other(self.others - count)
    }

    pub fn meaning(label: Label) -> Labelled {
        match split(label) {
            (0, index) => Labelled::Runtime(runtime_tables::LABELS[index].0),
            (1, index) => Labelled::Procedure(index),
            (2, index) => Labelled::Text(index),
            (_, number) => Labelled::Other(number as u32),
        }
    }
}

/// Something for each label: the default, until it is set.
#[derive(Default)]
pub struct ByLabel<T>([Vec<T>; KINDS]);

impl<T: Copy + Default> ByLabel<T> {
    #[inline]
    pub fn get(&self, label: Label) -> T {
        let (kind, index) = split(label);
        self.0[kind].get(index).copied().unwrap_or_default()
    }

    #[inline]
    pub fn set(&mut self, label: Label, value: T) {
        const GROWTH: usize = 256;
        let (kind, index) = split(label);
        if self.0[kind].len() <= index {
            self.0[kind].resize(index + GROWTH, T::default());
        }
        self.0[kind][index] = value;
    }
}
