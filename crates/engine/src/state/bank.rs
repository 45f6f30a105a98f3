//! Numbered values that obey TeX's grouping.

/// Whether an assignment outlasts its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Local,
    Global,
}

/// How many groups are open. A value's level is that of the assignment that made it; 0 if global.
pub(crate) type Level = u32;

#[derive(Clone, Default)]
struct LevelledValue<T> {
    value: T,
    level: Level,
}

#[derive(Clone)]
struct SavedRegister<T> {
    index: u32,
    /// The group at whose end the entry comes back.
    group: Level,
    entry: LevelledValue<T>,
}

/// A table that grows on demand, with the values that open groups have hidden (tex.web §277-283).
#[derive(Clone, Default)]
pub(crate) struct Bank<T> {
    entries: Vec<LevelledValue<T>>,
    saved: Vec<SavedRegister<T>>,
    unset: T,
}

impl<T: Clone + Default> Bank<T> {
    #[inline]
    pub fn get(&self, index: u32) -> &T {
        self.entries.get(index as usize).map_or(&self.unset, |entry| &entry.value)
    }

    /// The value, to be changed at whatever level it was assigned.
    #[inline]
    pub fn get_mut(&mut self, index: u32) -> &mut T {
        self.reach(index);
        &mut self.entries[index as usize].value
    }

    /// Assigns a value at `level`: the present group's, or 0 for a global assignment.
    #[inline]
    pub fn set(&mut self, index: u32, value: T, level: Level) {
        self.reach(index);
        let entry = std::mem::replace(&mut self.entries[index as usize], LevelledValue { value, level });
        if level != 0 && entry.level != level {
            self.saved.push(SavedRegister { index, group: level, entry });
        }
    }

    /// Undoes the local assignments of the innermost group.
    #[inline]
    pub fn restore(&mut self, group: Level) {
        while self.restore_one(group).is_some() {}
    }

    /// Undoes the group's latest assignment. Returns its index, and whether a global value stays.
    #[inline]
    pub fn restore_one(&mut self, group: Level) -> Option<(u32, bool)> {
        let saved = self.saved.pop_if(|saved| saved.group == group)?;
        let entry = &mut self.entries[saved.index as usize];
        let retained = entry.level == 0;
        if !retained {
            *entry = saved.entry;
        }
        Some((saved.index, retained))
    }

    pub fn values(&self) -> impl ExactSizeIterator<Item = &T> {
        self.entries.iter().map(|entry| &entry.value)
    }

    /// The memory held by the values, hidden ones included, given what each holds beyond itself.
    pub fn bytes(&self, held: impl FnMut(&T) -> usize) -> usize {
        let hidden = self.saved.iter().map(|saved| &saved.entry.value);
        let own = size_of_val(&self.entries[..]) + size_of_val(&self.saved[..]);
        own + self.values().chain(hidden).map(held).sum::<usize>()
    }

    #[inline]
    fn reach(&mut self, index: u32) {
        if index as usize >= self.entries.len() {
            self.entries.resize_with(index as usize + 1, LevelledValue::default);
        }
    }
}

impl<T: Default> FromIterator<T> for Bank<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let values = values.into_iter();
        // Room for what a document adds, so that a loaded table is not copied straight away.
        let mut entries = Vec::with_capacity(2 * values.size_hint().0);
        entries.extend(values.map(|value| LevelledValue { value, level: 0 }));
        Self { entries, saved: Vec::new(), unset: T::default() }
    }
}
