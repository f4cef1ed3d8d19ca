//! Serialisation formats 1 and 2 are frozen.

use setshare::{Context, Domain, Error, Value, Var};

/// The description and the bytes of each entry.
fn fixture() -> impl Iterator<Item = (&'static str, Vec<u8>)> {
    let files = [include_str!("fixtures/format1.txt"), include_str!("fixtures/format2.txt")];
    files.into_iter().flat_map(|file| file.split("\n\n").skip(1)).map(|entry| {
        let (description, hex) = entry.split_once('\n').unwrap();
        let words = hex.split_whitespace().map(|word| u32::from_str_radix(word, 16).unwrap());
        (description, words.flat_map(u32::to_be_bytes).collect())
    })
}

fn described(context: &mut Context, description: &str) -> Value {
    let [frame, cliques, groups, free, ref linear @ ..] =
        description.split('|').collect::<Vec<_>>()[..]
    else {
        assert_eq!(description, "bottom");
        return Value::BOTTOM;
    };
    let set = |text: &str| text.split(',').map(|var| Var(var.parse().unwrap())).collect();
    let sets = |text: &str| text.split_whitespace().map(set).collect::<Vec<Vec<Var>>>();
    let (name, width) = frame.trim().split_once(' ').unwrap();
    let domain = *Domain::ALL.iter().find(|domain| domain.name() == name).unwrap();
    let (cliques, width) = (sets(cliques), width.parse().unwrap());
    let value = context.value(domain, width, &cliques, &sets(groups), &sets(free).concat());
    let value = context.assume_linear(value.unwrap(), &sets(&linear.concat()).concat()).unwrap();
    let is_summary = domain.has_linearity() && !cliques.is_empty();
    if is_summary { context.summarize(value, u64::MAX).unwrap().0 } else { value }
}

#[test]
fn stored_values_are_read_and_written_as_they_always_were() {
    let mut context = Context::new();
    assert!(fixture().count() > 10);
    for (description, bytes) in fixture() {
        let value = described(&mut context, description);
        assert_eq!(context.deserialize(&bytes), Ok(value), "{description}");
        assert_eq!(context.serialize(value), Ok(bytes), "{description}");
    }
}

#[test]
fn every_truncation_and_every_flipped_bit_is_refused() {
    let mut context = Context::new();
    for (description, bytes) in fixture() {
        let truncated = (0..bytes.len()).map(|length| bytes[..length].to_vec());
        let flipped = (0..8 * bytes.len()).map(|bit| {
            let mut bytes = bytes.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            bytes
        });
        for damaged in truncated.chain(flipped) {
            assert!(
                matches!(context.deserialize(&damaged), Err(Error::Corrupt(_))),
                "{description}"
            );
        }
    }
}
