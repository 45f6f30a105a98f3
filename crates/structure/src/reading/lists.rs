//! Many short lists with no allocation for each.

/// Values sorted into numbered lists, in two flat vectors.
pub struct Lists<T> {
    /// The list `n` runs from `starts[n]` to `starts[n + 1]`.
    starts: Vec<usize>,
    values: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Each entry is the number of a list, below `count`, and a value. A list keeps the order of its entries.
    pub fn new(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // A counting sort. The sums lie one place too far on, and filling the lists moves them back.
        let mut starts = vec![0; count + 2];
        entries.clone().for_each(|(list, _)| starts[list + 2] += 1);
        (1..starts.len()).for_each(|list| starts[list] += starts[list - 1]);
        let mut values: Vec<T> = entries.clone().map(|(_, value)| value).collect();
        for (list, value) in entries {
            values[starts[list + 1]] = value;
            starts[list + 1] += 1;
        }
        Self { starts, values }
    }

    pub fn get(&self, list: usize) -> &[T] {
        &self.values[self.starts[list]..self.starts[list + 1]]
    }
}
