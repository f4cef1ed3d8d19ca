//! Disjoint sets of numbers (union-find).

/// A partition of `0..size`. The least member of a class represents it.
pub struct Partition {
    parents: Vec<u32>,
}

impl Partition {
    pub fn new(size: u32) -> Self {
        Partition { parents: (0..size).collect() }
    }

    /// Adds the next number, in a class of its own.
    pub fn add(&mut self) -> u32 {
        let member = self.parents.len() as u32;
        self.parents.push(member);
        member
    }

    pub fn find(&mut self, mut member: u32) -> u32 {
        loop {
            let parent = self.parents[member as usize];
            if parent == member {
                return member;
            }
            let grandparent = self.parents[parent as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
    }

    /// Joins two classes, and returns the representative.
    pub fn join(&mut self, left: u32, right: u32) -> u32 {
        let (left, right) = (self.find(left), self.find(right));
        self.parents[left.max(right) as usize] = left.min(right);
        left.min(right)
    }
}
