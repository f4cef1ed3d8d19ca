//! The hash-consed roaring bitmaps that hold small, narrow families.

use std::hash::Hasher;

use hashbrown::HashTable;
use roaring::RoaringBitmap;
use rustc_hash::FxHasher;

/// A family is stored as a bitmap up to this many groups, if they fit 32 bits.
pub const MAX_BITMAP_GROUPS: usize = 64;
/// What `roaring` spends on a container, besides two bytes for each member.
const CONTAINER_BYTES: usize = 64;

struct Entry {
    bitmap: RoaringBitmap,
    hash: u64,
}

#[derive(Default)]
pub struct Bitmaps {
    entries: Vec<Entry>,
    index: HashTable<u32>,
    heap_bytes: usize,
}

impl Bitmaps {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn bytes(&self) -> usize {
        self.heap_bytes
            + self.entries.capacity() * size_of::<Entry>()
            + self.index.allocation_size()
    }

    /// The bitmap's masks in order. Reading in bulk is much faster than iterating.
    #[inline]
    pub fn read<'b>(&self, id: u32, buffer: &'b mut [u32; MAX_BITMAP_GROUPS]) -> &'b [u32] {
        self.entries[id as usize].bitmap.iter().next_many(buffer)
    }

    /// The id of the bitmap of `masks`, which are sorted and fit 32 bits.
    pub fn intern(&mut self, masks: &[u64]) -> u32 {
        let mut hasher = FxHasher::default();
        hasher.write_usize(masks.len());
        masks.iter().for_each(|&mask| hasher.write_u64(mask));
        let hash = hasher.finish();
        let narrow = masks.iter().map(|&mask| mask as u32);
        let same = |&id: &u32| {
            self.entries[id as usize].hash == hash
                && self.read(id, &mut [0; MAX_BITMAP_GROUPS]).iter().copied().eq(narrow.clone())
        };
        if let Some(&id) = self.index.find(hash, same) {
            return id;
        }
        let bitmap = RoaringBitmap::from_sorted_iter(narrow).expect("masks are sorted");
        let containers = masks.chunk_by(|a, b| a >> 16 == b >> 16).count();
        self.add(Entry { bitmap, hash }, containers)
    }

    fn add(&mut self, entry: Entry, containers: usize) -> u32 {
        self.heap_bytes += containers * CONTAINER_BYTES + entry.bitmap.len() as usize * 2;
        let id = self.entries.len() as u32;
        let hash = entry.hash;
        self.entries.push(entry);
        self.index.insert_unique(hash, id, |&id| self.entries[id as usize].hash);
        id
    }

    /// Keeps only the bitmaps that `live` marks, and returns each one's new id.
    pub fn compact(&mut self, live: &[bool]) -> Vec<u32> {
        let old = std::mem::take(self);
        let keep = |(entry, &live): (Entry, &bool)| {
            if !live {
                return u32::MAX;
            }
            let containers = entry.bitmap.statistics().n_containers as usize;
            self.add(entry, containers)
        };
        old.entries.into_iter().zip(live).map(keep).collect()
    }
}
