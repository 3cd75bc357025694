//! How a type divides some memory into addresses and numbers. Where two types disagree, an address that is read
//! may have been written as a number.

/// Some of the first words of an object. The last of them stands for all the rest too.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Words(u16);

impl Words {
    pub const NONE: Words = Words(0);
    /// Two sets fit a positive parameter.
    const COUNT: u32 = 15;
    const ALL: u16 = (1 << Words::COUNT) - 1;
    /// In bytes.
    pub const REACH: u32 = 2 * Words::COUNT;

    /// Those that so many bytes take.
    pub fn first(bytes: u32) -> Words {
        Words(((1_u32 << bytes.min(Words::REACH).div_ceil(2)) - 1) as u16)
    }

    /// With those of a part that begins so many bytes in.
    pub fn with(self, part: Words, offset: u32) -> Words {
        let moved = u32::from(part.0) << (offset.min(Words::REACH) / 2);
        Words(self.0 | moved as u16 & Words::ALL | u16::from(moved > Words::ALL.into()) << (Words::COUNT - 1))
    }

    pub fn meets(self, other: Words) -> bool {
        self.0 & other.0 != 0
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct View {
    pub addresses: Words,
    /// Numbers that are wide enough to be addresses.
    pub longs: Words,
}

impl View {
    /// Of `seen_as`.
    pub fn as_parameter(self) -> i32 {
        i32::from(self.addresses.0) << Words::COUNT | i32::from(self.longs.0)
    }

    pub fn from_parameter(parameter: i32) -> View {
        View {
            addresses: Words((parameter >> Words::COUNT) as u16),
            longs: Words(parameter as u16 & Words::ALL),
        }
    }
}

/// All the ways in which some memory is seen.
#[derive(Clone, Copy, Default)]
pub(super) struct Views {
    joined: View,
    differ: bool,
}

impl From<View> for Views {
    fn from(view: View) -> Views {
        Views { joined: view, differ: false }
    }
}

impl Views {
    pub fn with(self, other: Views) -> Views {
        let (first, second) = (self.joined, other.joined);
        Views {
            joined: View {
                addresses: first.addresses.with(second.addresses, 0),
                longs: first.longs.with(second.longs, 0),
            },
            differ: self.differ
                || other.differ
                || first != second && ![first, second].contains(&View::default()),
        }
    }

    pub fn is_pun(self) -> bool {
        self.differ && self.joined.addresses.meets(self.joined.longs)
    }
}
