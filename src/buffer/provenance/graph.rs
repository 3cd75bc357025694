//! Where pointers flow, and what they may therefore have begun as.
//!
//! Memory is modelled as Steensgaard's analysis does it: pointers that meet are in one class, and all
//! that a class points at holds one pointer, its `contents`. Origins travel only along the flows, though,
//! so giving a device's address to a procedure does not taint the other addresses that it is given.

use super::view::{View, Views};

/// A variable, an intermediate value, or the contents of some memory.
#[derive(Clone, Copy, PartialEq)]
pub struct Pointer(usize);

/// A set of the ways in which a pointer may have begun.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Origins(u8);

impl Origins {
    pub const NONE: Origins = Origins(0);
    pub const NUMBER: Origins = Origins(1);
    pub const OBJECT: Origins = Origins(2);
    pub const VOLATILE: Origins = Origins(4);
    /// It came from the library, which may have put other pointers where it points.
    pub const LIBRARY: Origins = Origins(8);

    pub fn with(self, other: Origins) -> Origins {
        Origins(self.0 | other.0)
    }

    fn meets(self, other: Origins) -> bool {
        self.0 & other.0 != 0
    }

    fn only_if(self, condition: bool) -> Origins {
        if condition { self } else { Origins::NONE }
    }
}

/// How the origins of one pointer bear on those of another.
#[derive(Clone, Copy)]
enum Edge {
    /// The second is given the value of the first.
    Flow,
    /// The second is read from where the first points.
    Load,
}

impl Edge {
    fn carries(self, from: Origins) -> Origins {
        match self {
            Edge::Flow => from,
            Edge::Load => Origins::NUMBER
                .only_if(from.meets(Origins::NUMBER))
                .with(Origins::LIBRARY.only_if(from.meets(Origins::LIBRARY))),
        }
    }
}

struct Node {
    origins: Origins,
    /// Leads to the node that stands for its class. The fields below count only there.
    parent: Pointer,
    contents: Option<Pointer>,
    is_exposed: bool,
    /// Code outside the program may know it.
    is_outside: bool,
    views: Views,
}

#[derive(Default)]
pub struct Graph {
    nodes: Vec<Node>,
    edges: Vec<(Pointer, Edge, Pointer)>,
    /// Pairs of addresses between which bytes may be copied, and pairs that are compared.
    copied: Vec<[Pointer; 2]>,
    compared: Vec<[Pointer; 2]>,
    viewed: Vec<Pointer>,
}

impl Graph {
    pub fn pointer(&mut self, origins: Origins) -> Pointer {
        let pointer = Pointer(self.nodes.len());
        self.nodes.push(Node {
            origins,
            parent: pointer,
            contents: None,
            is_exposed: false,
            is_outside: false,
            views: Views::default(),
        });
        pointer
    }

    pub fn add_origins(&mut self, pointer: Pointer, origins: Origins) {
        self.nodes[pointer.0].origins = self.nodes[pointer.0].origins.with(origins);
    }

    fn class(&mut self, mut pointer: Pointer) -> &mut Node {
        while self.nodes[pointer.0].parent != pointer {
            self.nodes[pointer.0].parent = self.nodes[self.nodes[pointer.0].parent.0].parent;
            pointer = self.nodes[pointer.0].parent;
        }
        &mut self.nodes[pointer.0]
    }

    pub fn flow(&mut self, from: Pointer, to: Pointer) {
        self.edges.push((from, Edge::Flow, to));
        let mut meeting = (from, to);
        while let Some((one, other)) = self.unify(meeting.0, meeting.1) {
            self.edges.extend([(one, Edge::Flow, other), (other, Edge::Flow, one)]);
            meeting = (one, other);
        }
    }

    /// Joins two classes. If each had contents, those are now one, and must be joined in their turn.
    fn unify(&mut self, one: Pointer, other: Pointer) -> Option<(Pointer, Pointer)> {
        let kept = self.class(other).parent;
        let lost = self.class(one);
        (std::mem::replace(&mut lost.parent, kept) != kept).then_some(())?;
        let (contents, is_exposed, is_outside, views) =
            (lost.contents, lost.is_exposed, lost.is_outside, lost.views);
        let kept = self.class(kept);
        kept.is_outside |= is_outside;
        kept.views = kept.views.with(views);
        kept.is_exposed |= is_exposed;
        Some((contents?, *kept.contents.get_or_insert(contents?)))
    }

    /// An address that is in memory can be read as a number, so it counts as exposed.
    pub fn contents(&mut self, address: Pointer) -> Pointer {
        self.class(address).contents.unwrap_or_else(|| {
            let contents = self.pointer(Origins::NONE);
            self.expose(contents);
            *self.class(address).contents.insert(contents)
        })
    }

    pub fn load(&mut self, address: Pointer) -> Pointer {
        let (contents, loaded) = (self.contents(address), self.pointer(Origins::NONE));
        self.flow(contents, loaded);
        self.edges.push((address, Edge::Load, loaded));
        loaded
    }

    pub fn store(&mut self, address: Pointer, value: Pointer) {
        let contents = self.contents(address);
        self.flow(value, contents);
    }

    pub fn copy(&mut self, to: Pointer, from: Pointer) {
        let copied = self.load(from);
        self.store(to, copied);
        self.copied.push([to, from]);
    }

    pub fn see_as(&mut self, address: Pointer, view: View) {
        self.contents(address);
        let class = self.class(address);
        class.views = class.views.with(view.into());
        self.viewed.push(address);
    }

    /// What is passed to or from a procedure may be a number if the procedure's address is one, or is punned.
    pub fn pass(&mut self, procedure: Pointer, passed: Pointer) {
        let contents = self.load(procedure);
        self.edges.push((contents, Edge::Load, passed));
    }

    pub fn compare(&mut self, one: Pointer, other: Pointer) {
        self.compared.push([one, other]);
    }

    /// Notes that an address has become a number.
    pub fn expose(&mut self, address: Pointer) {
        self.class(address).is_exposed = true;
    }

    /// Notes that the system may learn an address, or has given it.
    pub fn hand_out(&mut self, address: Pointer) {
        let class = self.class(address);
        (class.is_exposed, class.is_outside) = (true, true);
    }

    pub fn is_outside(&mut self, address: Pointer) -> bool {
        self.class(address).is_outside
    }

    /// After `solve`. The system also knows what began as a number, any of `procedures` that the program has not
    /// made, and whatever lies at an address that it knows.
    pub fn follow_outside(&mut self, procedures: impl Iterator<Item = Pointer>) {
        let is_foreign = |procedure: &Pointer| !self.nodes[procedure.0].origins.meets(Origins::OBJECT);
        let mut known: Vec<_> = procedures.filter(is_foreign).collect();
        known.extend(
            (0..self.nodes.len())
                .filter(|&at| self.nodes[at].is_outside || self.nodes[at].origins.meets(Origins::NUMBER))
                .map(Pointer),
        );
        self.nodes.iter_mut().for_each(|node| node.is_outside = false);
        while let Some(address) = known.pop() {
            let class = self.class(address);
            known.extend(class.contents.filter(|_| !class.is_outside));
            class.is_outside = true;
        }
    }

    pub fn is_volatile(&self, address: Pointer) -> bool {
        self.nodes[address.0].origins.meets(Origins::VOLATILE)
    }

    pub fn is_exposed(&mut self, address: Pointer) -> bool {
        self.class(address).is_exposed
    }

    /// Carries origins along the edges until nothing changes.
    pub fn solve(&mut self) {
        let alone = std::mem::take(&mut self.viewed).into_iter().map(|address| [address; 2]);
        for [to, from] in alone.chain(std::mem::take(&mut self.copied)) {
            let views = self.class(from).views;
            if views.with(self.class(to).views).is_pun() {
                let contents = self.contents(to);
                self.add_origins(contents, Origins::NUMBER);
            }
        }
        // Stepping from one object until another is met measures the distance between them.
        for [one, other] in std::mem::take(&mut self.compared) {
            let class = self.class(one).parent;
            if class != self.class(other).parent {
                self.expose(one);
                self.expose(other);
            }
        }
        self.edges.sort_unstable_by_key(|edge| edge.0.0);
        let mut worklist: Vec<_> =
            (0..self.nodes.len()).filter(|&at| self.nodes[at].origins != Origins::NONE).collect();
        while let Some(from) = worklist.pop() {
            let first = self.edges.partition_point(|edge| edge.0.0 < from);
            for &(_, edge, to) in self.edges[first..].iter().take_while(|edge| edge.0.0 == from) {
                let origins = self.nodes[to.0].origins.with(edge.carries(self.nodes[from].origins));
                if std::mem::replace(&mut self.nodes[to.0].origins, origins) != origins {
                    worklist.push(to.0);
                }
            }
        }
    }

    /// After `solve`. A pointer that no object's address reaches has been made some other way, such as
    /// byte by byte or by reading a file.
    pub fn may_be_device(&self, address: Pointer) -> bool {
        let origins = self.nodes[address.0].origins;
        origins.meets(Origins::NUMBER.with(Origins::VOLATILE))
            || !origins.meets(Origins::OBJECT.with(Origins::LIBRARY))
    }
}
