//! Typed indices into vectors.

/// Defines `$id`, an index into a `Vec<$item>`.
macro_rules! id {
    ($id:ident: $item:ty) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        #[allow(dead_code)]
        impl $id {
            pub fn next(items: &[$item]) -> $id {
                $id(items.len() as u32)
            }

            pub fn push(items: &mut Vec<$item>, item: $item) -> $id {
                items.push(item);
                $id(items.len() as u32 - 1)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Vec<$item> {
            type Output = $item;

            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.as_slice()[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$id> for Vec<$item> {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.as_mut_slice()[id.0 as usize]
            }
        }
    };
}
