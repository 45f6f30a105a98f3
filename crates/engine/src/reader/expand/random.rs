//! The random numbers of `\uniformdeviate` and `\normaldeviate`.
//!
//! This is Knuth's lagged Fibonacci generator (TAOCP 3.6), seeded as in METAFONT, so that a seed
//! gives the numbers that it gives in XeTeX. Fractions have 28 binary places.

use crate::Flow;
use crate::reader::Reader;

const ONE: i32 = 1 << 28;
const LONG_LAG: usize = 55;
const SHORT_LAG: usize = 24;

#[derive(Clone)]
pub(crate) struct Random {
    pub seed: i32,
    fractions: [i32; LONG_LAG],
    /// Fractions are used from the last to the first; this one was used last.
    used: usize,
}

impl Reader<'_, '_> {
    pub(super) fn uniform_deviate(&mut self) -> Flow {
        let bound = self.scan_int()?;
        let number = self.mouth.random.uniform(bound);
        self.insert_number(number)
    }

    pub(super) fn normal_deviate(&mut self) -> Flow {
        let number = self.mouth.random.normal();
        self.insert_number(number)
    }

    pub(super) fn set_random_seed(&mut self) -> Flow {
        self.mouth.random = Random::new(self.scan_int()?);
        Ok(())
    }
}

impl Random {
    pub fn new(seed: i32) -> Self {
        let seed = seed.saturating_abs();
        let mut fractions = [0; LONG_LAG];
        let mut reduced = seed;
        while reduced >= ONE {
            reduced = (reduced + 1) / 2;
        }
        let mut pair = (reduced, 1);
        for step in 0..LONG_LAG {
            pair = (pair.1, (pair.0 - pair.1).rem_euclid(ONE));
            fractions[step * 21 % LONG_LAG] = pair.0;
        }
        let mut random = Self { seed, fractions, used: 0 };
        for _ in 0..3 {
            random.refill();
        }
        random
    }

    /// A number from 0 up to, but not including, `bound`.
    pub fn uniform(&mut self, bound: i32) -> i32 {
        let magnitude = times_fraction(i64::from(bound).abs(), self.next());
        if magnitude == i64::from(bound).abs() { 0 } else { magnitude as i32 * bound.signum() }
    }

    /// A normal deviate in 65536ths, by the ratio method (TAOCP 3.4.1, algorithm R).
    pub fn normal(&mut self) -> i32 {
        /// The square root of 8/e, in 65536ths.
        const SPREAD: i64 = 112_429;
        loop {
            let numerator = times_fraction(SPREAD, self.next() - ONE / 2);
            let uniform = self.next();
            if numerator.abs() >= uniform.into() {
                continue;
            }
            let uniform = f64::from(uniform) / f64::from(ONE);
            let deviate = (numerator as f64 / uniform).round();
            if (deviate / 65536.0).powi(2) <= -4.0 * uniform.ln() {
                return deviate as i32;
            }
        }
    }

    fn next(&mut self) -> i32 {
        if self.used == 0 {
            self.refill();
        } else {
            self.used -= 1;
        }
        self.fractions[self.used]
    }

    fn refill(&mut self) {
        for index in 0..LONG_LAG {
            let lagged = self.fractions[(index + LONG_LAG - SHORT_LAG) % LONG_LAG];
            self.fractions[index] = (self.fractions[index] - lagged).rem_euclid(ONE);
        }
        self.used = LONG_LAG - 1;
    }
}

/// The product, rounded to the nearest integer.
fn times_fraction(number: i64, fraction: i32) -> i64 {
    let product = number * i64::from(fraction);
    ((product.abs() + i64::from(ONE / 2)) >> 28) * product.signum()
}
