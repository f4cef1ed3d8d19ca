//! Variables and sets of them.

/// A variable, named by its position in a frame. Positions count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Var(pub u32);

impl Var {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The variables of a frame of `width`.
    pub(crate) fn below(width: u32) -> impl DoubleEndedIterator<Item = Var> + Clone {
        (0..width).map(Var)
    }
}

/// A set of variables. It allocates only for positions past 63.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct VarSet {
    low: u64,
    /// Never ends in a zero word, so that equal sets compare equal.
    high: Vec<u64>,
}

impl VarSet {
    pub(super) fn from_mask(low: u64) -> Self {
        VarSet { low, high: Vec::new() }
    }

    /// The members below 64.
    pub(super) fn mask(&self) -> u64 {
        self.low
    }

    pub(super) fn is_narrow(&self) -> bool {
        self.high.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.low == 0 && self.high.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words().map(|word| word.count_ones() as usize).sum()
    }

    pub fn heap_bytes(&self) -> usize {
        self.high.capacity() * size_of::<u64>()
    }

    #[inline]
    pub fn contains(&self, var: Var) -> bool {
        let word = match var.index() / 64 {
            0 => self.low,
            index => self.high.get(index - 1).copied().unwrap_or(0),
        };
        word >> (var.0 % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, var: Var) {
        let bit = 1 << (var.0 % 64);
        match var.index() / 64 {
            0 => self.low |= bit,
            index => {
                if self.high.len() < index {
                    self.high.resize(index, 0);
                }
                self.high[index - 1] |= bit;
            }
        }
    }

    #[inline]
    pub fn add(&mut self, other: &VarSet) {
        self.low |= other.low;
        if self.high.len() < other.high.len() {
            self.high.resize(other.high.len(), 0);
        }
        for (word, more) in self.high.iter_mut().zip(&other.high) {
            *word |= more;
        }
    }

    #[inline]
    pub fn subtract(&mut self, other: &VarSet) {
        self.low &= !other.low;
        for (word, less) in self.high.iter_mut().zip(&other.high) {
            *word &= !less;
        }
        while self.high.last() == Some(&0) {
            self.high.pop();
        }
    }

    #[inline]
    pub fn union(&self, other: &VarSet) -> VarSet {
        let mut result = self.clone();
        result.add(other);
        result
    }

    #[inline]
    pub fn difference(&self, other: &VarSet) -> VarSet {
        let mut result = self.clone();
        result.subtract(other);
        result
    }

    #[inline]
    pub fn intersection(&self, other: &VarSet) -> VarSet {
        if self.is_narrow() || other.is_narrow() {
            return VarSet::from_mask(self.low & other.low);
        }
        self.difference(&self.difference(other))
    }

    #[inline]
    pub fn is_subset(&self, other: &VarSet) -> bool {
        self.low & !other.low == 0
            && self.high.len() <= other.high.len()
            && self.high.iter().zip(&other.high).all(|(a, b)| a & !b == 0)
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = Var> + '_ {
        (0..)
            .zip(self.words())
            .flat_map(|(index, word): (u32, u64)| bits(word).map(move |bit| Var(index * 64 + bit)))
    }

    fn words(&self) -> impl Iterator<Item = u64> + '_ {
        std::iter::once(self.low).chain(self.high.iter().copied())
    }
}

/// The positions of the set bits, in ascending order.
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        (word != 0).then(|| {
            let bit = word.trailing_zeros();
            word &= word - 1;
            bit
        })
    })
}

impl FromIterator<Var> for VarSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Var>>(vars: I) -> Self {
        let mut set = VarSet::default();
        vars.into_iter().for_each(|var| set.insert(var));
        set
    }
}

impl From<&[Var]> for VarSet {
    #[inline]
    fn from(vars: &[Var]) -> Self {
        vars.iter().copied().collect()
    }
}

impl From<Var> for VarSet {
    #[inline]
    fn from(var: Var) -> Self {
        VarSet::from_iter([var])
    }
}
