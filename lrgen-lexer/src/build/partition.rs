//! Partition refinement: groups elements by the sets that they belong to.

/// A group of elements that belong to the same sets. Block 0 has those that belong to none.
#[derive(Clone, Copy)]
struct Block {
    /// The block that it was split from.
    parent: usize,
    /// The set that split it off.
    set: usize,
    /// The block that was last split from it, or 0.
    child: usize,
}

/// A partition of the elements `0..len`.
#[derive(Default)]
pub struct Partition {
    /// The block of each element.
    pub block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    /// Starts again, with all of `len` elements in block 0.
    pub fn reset(&mut self, len: usize) {
        self.block_of = vec![0; len];
        self.blocks.clear();
        self.blocks.push(Block { parent: 0, set: usize::MAX, child: 0 });
    }

    /// A bound on the numbers of blocks. Some of those below it may have become empty.
    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Splits every block into the members of a set and the rest. No two calls name the same set.
    pub fn split(&mut self, set: usize, members: &[usize]) {
        let (block_of, mut index) = (self.block_of.as_mut_slice(), 0);
        while index < members.len() {
            let (parent, blocks) = (block_of[members[index]], self.blocks.as_mut_slice());
            let mut child = blocks[parent].child;
            if blocks[child].set != set {
                child = blocks.len();
                blocks[parent].child = child;
                self.blocks.push(Block { parent, set, child: 0 });
            }
            block_of[members[index]] = child;
            index += 1;
        }
    }

    /// Appends the sets that the elements of a block belong to.
    pub fn sets_of(&self, mut block: usize, sets: &mut Vec<usize>) {
        let blocks = self.blocks.as_slice();
        while block != 0 {
            sets.push(blocks[block].set);
            block = blocks[block].parent;
        }
    }
}
