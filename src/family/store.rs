//! Where families last between operations.

use super::bitmaps::Bitmaps;
use super::diagram::{Diagrams, Node};
use super::meter::{Meter, Work};

/// An interned family. Its form follows from its contents, so two are equal
/// exactly when their contents are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    Empty,
    Bitmap(u32),
    Diagram(Node),
}

impl Family {
    pub fn is_empty(self) -> bool {
        self == Family::Empty
    }
}

/// Every family of one context.
#[derive(Default)]
pub struct Store {
    pub(super) bitmaps: Bitmaps,
    pub(super) diagrams: Diagrams,
}

impl Store {
    pub fn meter(&self) -> &Meter {
        &self.diagrams.meter
    }

    pub fn meter_mut(&mut self) -> &mut Meter {
        &mut self.diagrams.meter
    }

    pub fn bytes(&self) -> usize {
        self.bitmaps.bytes() + self.diagrams.bytes()
    }

    /// Frees what only a running operation needs.
    #[inline]
    pub fn rest(&mut self) {
        self.diagrams.rest();
    }

    pub fn node_count(&self) -> usize {
        self.diagrams.node_count()
    }

    pub fn bitmap_count(&self) -> usize {
        self.bitmaps.len()
    }

    /// Frees every family but `roots`, which it updates. On failure nothing changes.
    pub fn compact(&mut self, roots: &mut [&mut Family]) -> Work<()> {
        let mut nodes = Vec::new();
        let mut live = vec![false; self.bitmaps.len()];
        for root in roots.iter_mut() {
            match &mut **root {
                Family::Empty => {}
                Family::Bitmap(id) => live[*id as usize] = true,
                Family::Diagram(node) => nodes.push(node),
            }
        }
        self.diagrams.compact(&mut nodes)?;
        let ids = self.bitmaps.compact(&live);
        for root in roots {
            if let Family::Bitmap(id) = &mut **root {
                *id = ids[*id as usize];
            }
        }
        Ok(())
    }
}
