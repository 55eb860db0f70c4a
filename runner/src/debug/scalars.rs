//! The texts of numbers, enumerations and characters.

use super::types::Number;

/// `bits` has `width` of them.
pub(super) fn signed(bits: u128, width: u32) -> i128 {
    let unused = u128::BITS - width.clamp(1, u128::BITS);
    (bits << unused).cast_signed() >> unused
}

pub(super) fn number(kind: Number, bits: u128, width: u32) -> String {
    match kind {
        Number::Bool if bits <= 1 => (bits == 1).to_string(),
        Number::Bool | Number::Unsigned => bits.to_string(),
        Number::Signed => signed(bits, width).to_string(),
        Number::Char => quoted(&[bits as u8], '\''),
        Number::Float if width == 32 => float(f32::from_bits(bits as u32)),
        Number::Float if width == 64 => float(f64::from_bits(bits as u64)),
        Number::Float => float(from_quadruple(bits)),
    }
}

/// The shortest text that reads back as the same number.
fn float<F: Copy + Into<f64> + std::fmt::Display + std::fmt::LowerExp>(value: F) -> String {
    let size = value.into().abs();
    if size == 0.0 || (1e-5..1e16).contains(&size) {
        value.to_string()
    } else {
        format!("{value:e}").to_lowercase()
    }
}

/// A `long double`, as the nearest `double` below it.
fn from_quadruple(bits: u128) -> f64 {
    const FRACTION_BITS: u32 = 112;
    const BIAS: i32 = 16383;
    let exponent = (bits >> FRACTION_BITS) as i32 & 0x7fff;
    let fraction = (bits & ((1 << FRACTION_BITS) - 1)) as f64 / 2_f64.powi(FRACTION_BITS as i32);
    let size = match exponent {
        0 => 0.0,
        0x7fff if fraction != 0.0 => f64::NAN,
        _ => (1.0 + fraction) * 2_f64.powi(exponent - BIAS),
    };
    if bits.cast_signed() < 0 { -size } else { size }
}

/// As a literal in C++.
pub(super) fn quoted(bytes: &[u8], quote: char) -> String {
    let mut text = String::from(quote);
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\n' => text += "\\n",
                '\t' => text += "\\t",
                '\r' => text += "\\r",
                '\0' => text += "\\0",
                _ if c == quote || c == '\\' => text.extend(['\\', c]),
                _ if c.is_control() => text += &format!("\\x{:02x}", u32::from(c)),
                _ => text.push(c),
            }
        }
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    text.push(quote);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_they_were_written() {
        assert_eq!(number(Number::Signed, 0b101, 3), "-3");
        assert_eq!(number(Number::Float, 0.1_f32.to_bits().into(), 32), "0.1");
        assert_eq!(number(Number::Float, 1e300_f64.to_bits().into(), 64), "1e300");
        assert_eq!(number(Number::Float, 0xc000_4000 << 96, 128), "-2.5");
        assert_eq!(number(Number::Char, b'\''.into(), 8), r"'\''");
    }

    #[test]
    fn text_shows_what_would_be_invisible() {
        assert_eq!(quoted(b"\xc3\xa9\"\n\x1b\xff", '"'), r#""é\"\n\x1b\xff""#);
    }
}
