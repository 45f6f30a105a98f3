//! The arithmetic of colours, in xcolor's models.

use std::fmt::Write;

use crate::Flow;
use crate::reader::Reader;

impl Reader<'_, '_> {
    /// `\texpara@color@convert{model}{numbers}{model}`. After an error the colour is black.
    pub(crate) fn convert_color(&mut self) -> Flow {
        let (model, numbers, target) = (self.scan_string()?, self.scan_string()?, self.scan_string()?);
        let color = Color::parse(model.trim(), numbers.trim()).unwrap_or_else(|hint| {
            self.error(format!("`{numbers:.80}` is not a colour in the model `{model:.80}`"), hint);
            Color::Gray(0.0)
        });
        let mut text = String::new();
        if color.write(target.trim(), &mut text).is_none() {
            self.error(format!("a colour cannot be converted to the model `{target:.80}`"), MODELS);
        }
        self.insert_text(&text)
    }

    /// `\texpara@color@blend{a}{x}{b}{y}{z}` gives (ax + by) / z for each number of the lists `a` and `b`.
    pub(crate) fn blend_colors(&mut self) -> Flow {
        let (left, left_weight) = (self.scan_string()?, self.scan_weight()?);
        let (right, right_weight) = (self.scan_string()?, self.scan_weight()?);
        let divisor = Some(self.scan_weight()?).filter(|&divisor| divisor != 0.0).unwrap_or(1.0);
        let (Some(mut sums), Some(right)) = (numbers(&left), numbers(&right)) else {
            self.error(format!("`{left:.80}` and `{right:.80}` are not both lists of numbers"), "");
            return self.insert_text("0");
        };
        for (sum, other) in sums.iter_mut().zip(right.into_iter().chain(std::iter::repeat(0.0))) {
            *sum = (*sum * left_weight + other * right_weight) / divisor;
        }
        self.insert_written(|_, out| write_numbers(out, &sums))
    }

    fn scan_weight(&mut self) -> Flow<f64> {
        Ok(self.scan_parsed::<f64>("a number")?.filter(|number| number.is_finite()).unwrap_or(0.0))
    }

    /// `\texpara@box@sine`, of an angle in degrees.
    pub(crate) fn insert_sine(&mut self) -> Flow {
        let degrees = self.scan_parsed::<f64>("an angle")?.filter(|degrees| degrees.is_finite());
        self.insert_written(|_, out| write_numbers(out, &[degrees.unwrap_or(0.0).to_radians().sin()]))
    }
}

const MODELS: &str = "the models are rgb, RGB, HTML, cmy, cmyk, hsb, Hsb, HSB, gray, Gray and wave";

/// Every number is from 0 to 1.
#[derive(Clone, Copy)]
enum Color {
    Gray(f64),
    Rgb([f64; 3]),
    Cmyk([f64; 4]),
    Hsb([f64; 3]),
}

/// Numbers parted by commas or spaces.
fn numbers(text: &str) -> Option<Vec<f64>> {
    let words = text.split([',', ' ']).filter(|word| !word.is_empty());
    words.map(|word| word.parse().ok().filter(|number: &f64| number.is_finite())).collect()
}

/// With commas, to five decimal places.
fn write_numbers(out: &mut String, numbers: &[f64]) {
    for (index, number) in numbers.iter().enumerate() {
        // Adding zero turns -0 into 0.
        let _ = write!(out, "{}{}", if index == 0 { "" } else { "," }, (number * 1e5).round() / 1e5 + 0.0);
    }
}

impl Color {
    /// An error says what the model takes.
    fn parse(model: &str, text: &str) -> Result<Self, &'static str> {
        fn within<const N: usize>(text: &str, tops: [f64; N]) -> Option<[f64; N]> {
            let values: [f64; N] = *numbers(text)?.first_chunk()?;
            Some(std::array::from_fn(|index| (values[index] / tops[index]).clamp(0.0, 1.0)))
        }
        let packed =
            |number: u32| Self::Rgb([16, 8, 0].map(|shift| f64::from(number >> shift & 0xFF) / 255.0));
        const THREE: &str = "give three numbers from 0 to 1";
        match model {
            "rgb" => within(text, [1.0; 3]).map(Self::Rgb).ok_or(THREE),
            "cmy" => within(text, [1.0; 3]).map(|[c, m, y]| Self::Cmyk([c, m, y, 0.0])).ok_or(THREE),
            "hsb" => within(text, [1.0; 3]).map(Self::Hsb).ok_or(THREE),
            "cmyk" => within(text, [1.0; 4]).map(Self::Cmyk).ok_or("give four numbers from 0 to 1"),
            "gray" => within(text, [1.0]).map(|[gray]| Self::Gray(gray)).ok_or("give a number from 0 to 1"),
            "Gray" => within(text, [15.0]).map(|[gray]| Self::Gray(gray)).ok_or("give a number from 0 to 15"),
            "RGB" => within(text, [255.0; 3]).map(Self::Rgb).ok_or("give three numbers from 0 to 255"),
            "HSB" => within(text, [240.0; 3]).map(Self::Hsb).ok_or("give three numbers from 0 to 240"),
            "Hsb" => within(text, [360.0, 1.0, 1.0])
                .map(Self::Hsb)
                .ok_or("give an angle and two numbers from 0 to 1"),
            "wave" => text
                .parse()
                .ok()
                .filter(|nm: &f64| nm.is_finite())
                .map(Self::of_light)
                .ok_or("give nanometres"),
            "ink" => text.parse::<i32>().map(|number| packed(number as u32)).or(Err("give an integer")),
            "HTML" => {
                let number = u32::from_str_radix(text, 16).ok().filter(|_| text.len() == 6);
                number.map(packed).ok_or("give six hexadecimal digits, such as `FF8000`")
            }
            _ => Err(MODELS),
        }
    }

    /// The hue of a wavelength, which fades at the ends of what the eye sees.
    fn of_light(nanometres: f64) -> Self {
        const HUES: [(f64, f64); 6] =
            [(380.0, 5.0), (440.0, 4.0), (490.0, 3.0), (510.0, 2.0), (580.0, 1.0), (645.0, 0.0)];
        const BRIGHTNESS: [(f64, f64); 4] = [(363.0, 0.0), (420.0, 1.0), (700.0, 1.0), (814.0, 0.0)];
        let along = |points: &[(f64, f64)]| {
            points.windows(2).fold(points[0].1, |value, pair| {
                let [(from, low), (to, high)] = [pair[0], pair[1]];
                value + (high - low) * ((nanometres - from) / (to - from)).clamp(0.0, 1.0)
            })
        };
        Self::Hsb([along(&HUES) / 6.0, 1.0, along(&BRIGHTNESS)])
    }

    fn write(self, model: &str, out: &mut String) -> Option<()> {
        let whole = |values: [f64; 3], top: f64| values.map(|value| (value * top).round());
        let packed =
            |values| whole(values, 255.0).into_iter().fold(0, |number, part| number << 8 | part as u32);
        match model {
            "rgb" => write_numbers(out, &self.rgb()),
            "cmy" => write_numbers(out, &self.rgb().map(|part| 1.0 - part)),
            "cmyk" => write_numbers(out, &self.cmyk()),
            "hsb" => write_numbers(out, &self.hsb()),
            "gray" => write_numbers(out, &[self.gray()]),
            "Gray" => write_numbers(out, &[(self.gray() * 15.0).round()]),
            "RGB" => write_numbers(out, &whole(self.rgb(), 255.0)),
            "HSB" => write_numbers(out, &whole(self.hsb(), 240.0)),
            "Hsb" => write_numbers(out, &[self.hsb()[0] * 360.0, self.hsb()[1], self.hsb()[2]]),
            "HTML" => write!(out, "{:06X}", packed(self.rgb())).ok()?,
            "ink" => write!(out, "{}", packed(self.shown())).ok()?,
            _ => return None,
        }
        Some(())
    }

    fn rgb(self) -> [f64; 3] {
        match self {
            Self::Gray(gray) => [gray; 3],
            Self::Rgb(parts) => parts,
            Self::Cmyk([c, m, y, k]) => [c, m, y].map(|ink| (1.0 - ink - k).max(0.0)),
            Self::Hsb([hue, saturation, brightness]) => [5.0, 3.0, 1.0].map(|phase: f64| {
                let sixths = (phase + 6.0 * hue) % 6.0;
                brightness * (1.0 - saturation * sixths.min(4.0 - sixths).clamp(0.0, 1.0))
            }),
        }
    }

    fn gray(self) -> f64 {
        let weighted = |[red, green, blue]: [f64; 3]| 0.3 * red + 0.59 * green + 0.11 * blue;
        match self {
            Self::Cmyk([c, m, y, k]) => (1.0 - weighted([c, m, y]) - k).max(0.0),
            _ => weighted(self.rgb()),
        }
    }

    fn cmyk(self) -> [f64; 4] {
        if let Self::Cmyk(inks) = self {
            return inks;
        }
        let [c, m, y] = self.rgb().map(|part| 1.0 - part);
        let black = c.min(m).min(y);
        [c - black, m - black, y - black, black]
    }

    fn hsb(self) -> [f64; 3] {
        if let Self::Hsb(parts) = self {
            return parts;
        }
        let [red, green, blue] = self.rgb();
        let top = red.max(green).max(blue);
        let range = top - red.min(green).min(blue);
        let sixths = match top {
            _ if range == 0.0 => return [0.0, 0.0, top],
            _ if top == red => (green - blue) / range,
            _ if top == green => 2.0 + (blue - red) / range,
            _ => 4.0 + (red - green) / range,
        };
        [sixths.rem_euclid(6.0) / 6.0, range / top, top]
    }

    /// What the PDF gets. Viewers show CMYK as process inks print, far duller than its plain conversion, and
    /// authors choose it by that look: so it is mixed from the colours of those inks and their overprints.
    fn shown(self) -> [f64; 3] {
        const OVERPRINTS: [u32; 8] =
            [0xFFFFFF, 0x00AEEF, 0xEC008C, 0x2E3192, 0xFFF200, 0x00A651, 0xED1C24, 0x363639];
        let Self::Cmyk([c, m, y, k]) = self else { return self.rgb() };
        let share = |inks: usize| {
            let cover = |(bit, ink): (usize, f64)| if inks >> bit & 1 == 1 { ink } else { 1.0 - ink };
            [c, m, y].into_iter().enumerate().map(cover).product::<f64>()
        };
        [16, 8, 0].map(|shift| {
            let parts = OVERPRINTS
                .iter()
                .enumerate()
                .map(|(inks, color)| share(inks) * f64::from(color >> shift & 0xFF));
            parts.sum::<f64>() / 255.0 * (1.0 - k)
        })
    }
}
