use dashu_int::IBig;
use lhc_rt_services::{Argument, Kind, Outcome, Owned, Purity, Service, World};
use lhc_rt_services::{error, float, handle, integer, process, text, unicode};
use std::io::Write;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStringExt;

fn number(value: impl ToString) -> Vec<u8> {
    integer::parse(Owned, &text::from_str(&value.to_string()), 10)
}

fn failure(world: &mut World) -> String {
    text::to_string(&error::text(world))
}

#[test]
fn doubles_are_shown_as_ghc_shows_them() {
    let cases = [
        (1e23, "9.999999999999999e22"),
        (5e-324, "5.0e-324"),
        (f64::MAX, "1.7976931348623157e308"),
        (0.1, "0.1"),
        (0.09, "9.0e-2"),
        (100.0, "100.0"),
        (9999999.5, "9999999.5"),
        (1e7, "1.0e7"),
        (-0.0, "-0.0"),
        (f64::NEG_INFINITY, "-Infinity"),
    ];
    for (x, shown) in cases {
        assert_eq!(text::to_string(&float::show(x, 0)), shown);
        assert_eq!(float::parse(&text::from_str(shown), 0).to_bits(), x.to_bits());
    }
    assert_eq!(text::to_string(&float::show(0.1_f32.into(), 1)), "0.1");
}

#[test]
fn exact_conversions_round_as_in_ghc() {
    assert_eq!((float::mantissa(5e-324, 0), float::exponent(5e-324, 0)), (1 << 52, -1126));
    assert_eq!(float::encode_word(3, -1075), 1e-323);
    assert_eq!(float::encode_word(1, i64::MAX), f64::INFINITY);
    assert_eq!(float::encode(&number(u64::MAX), 0), 1.844674407370955e19);
    assert_eq!(float::from_ratio(&number(-22), &number(7), 0), -22.0 / 7.0);
    assert_eq!(float::from_ratio(&number(1), &number(3), 1), f64::from(1.0_f32 / 3.0));
    assert_eq!(float::from_ratio(&number((1_i64 << 53) + 1), &number(1), 0), 9007199254740992.0);
    assert_eq!(float::truncate(-1e25, 0), number("-10000000000000000905969664"));
}

#[test]
fn case_mappings_are_the_simple_ones() {
    let upper = |character: char| char::from_u32(unicode::to_upper(character as i64) as u32).unwrap();
    assert_eq!(['é', 'ß', 'ÿ', 'ᾀ'].map(upper), ['É', 'ß', 'Ÿ', 'ᾈ']);
    assert_eq!((unicode::to_lower('İ' as i64), unicode::to_title('ǆ' as i64)), ('i' as i64, 'ǅ' as i64));
    assert_eq!([0x3BB, 0xD800, 0x1F972].map(unicode::category), [1, 27, 29]);
}

#[test]
fn input_is_decoded_up_to_an_invalid_byte() {
    let world = &mut World::in_memory(Vec::new(), b"\n\xCE\xBBx\nab\xFFc".to_vec());
    assert_eq!((handle::read_line(world, 0), error::kind(world)), (Vec::new(), -1));
    assert_eq!(handle::get_char(world, 0), 'λ' as i64);
    assert_eq!(handle::semi_close(world, 0), 0);
    assert_eq!((handle::get_char(world, 0), failure(world)), (-2, "handle is semi-closed".into()));
    assert_eq!(text::to_string(&handle::read_chunk(world, 0)), "x\nab");
    assert_eq!((handle::read_chunk(world, 0), failure(world)), (Vec::new(), "invalid byte sequence".into()));
}

#[test]
fn characters_may_straddle_buffers() {
    let input = "a€".repeat(30_000) + "€€";
    let world = &mut World::in_memory(Vec::new(), ["xx", &input].concat().into_bytes());
    handle::semi_close(world, 0);
    while let chunk = handle::read_chunk(world, 0)
        && !chunk.is_empty()
    {
        text::codes(&chunk).for_each(|code| assert_eq!(handle::put_char(world, 1, code.into()), 0));
    }
    assert_eq!(world.take_stdout(), ["xx", &input].concat().into_bytes());
}

#[test]
fn a_locked_file_is_not_truncated() {
    let folder = tempfile::tempdir().unwrap();
    let path = text::from_str(folder.path().join("f").to_str().unwrap());
    let world = &mut World::in_memory(Vec::new(), Vec::new());
    assert_eq!((handle::open(world, &path, 0), failure(world)), (-2, "No such file or directory".into()));
    let file = handle::open(world, &path, 3);
    handle::write(world, file, &text::from_str("one\ntwo"), 7);
    assert_eq!(handle::seek(world, file, 0, 0), 0);
    assert_eq!((handle::open(world, &path, 1), failure(world)), (-2, "file is locked".into()));
    assert_eq!(text::to_string(&handle::read_line(world, file)), "one");
    handle::put_char(world, file, 'T' as i64);
    assert_eq!(text::to_string(&handle::read_line(world, file)), "wo");
    assert_eq!(handle::get_char(world, file), -1);
    handle::close(world, file);
    assert_eq!(std::fs::read(folder.path().join("f")).unwrap(), b"one\nTwo");
}

#[test]
fn a_terminal_gives_single_keys_without_echo_and_is_restored() {
    let terminal = nix::pty::openpty(None, None).unwrap();
    let path = format!("/proc/self/fd/{}", terminal.slave.as_raw_fd());
    let world = &mut World::in_memory(Vec::new(), Vec::new());
    let keys = handle::open(world, &text::from_str(&path), 0);
    let echoes = |world: &mut World| handle::abilities(world, keys) & 16 != 0;
    assert!(echoes(world));
    assert_eq!((handle::set_echo(world, keys, 0), handle::set_buffering(world, keys, 0)), (0, 0));
    assert_eq!((echoes(world), handle::wait(world, keys, 0)), (false, 0));
    let mut keyboard = std::fs::File::from(terminal.master);
    keyboard.write_all(b"k").unwrap();
    assert_eq!(handle::wait(world, keys, 10_000), 1);
    assert_eq!(handle::get_char(world, keys), 'k' as i64);
    world.flush();
    assert!(echoes(world));
}

#[test]
fn arguments_that_are_not_utf8_are_escaped() {
    let args = vec!["/bin/program".into(), OsStringExt::from_vec(b"a\xFF".to_vec())];
    let world = &mut World::in_memory(args, Vec::new());
    assert_eq!((text::to_string(&process::name(world)), process::arg_count(world)), ("program".into(), 1));
    assert_eq!(text::codes(&process::arg(world, 0)).collect::<Vec<_>>(), [0x61, 0xDCFF]);
    let argument = process::arg(world, 0);
    handle::complain(world, &argument);
    assert_eq!(world.take_stderr(), "a\u{FFFD}\n".as_bytes());
}

#[test]
fn pure_services_accept_any_arguments() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut arrays: Vec<_> = [0, 31, 63, 64, 128, 640, 4000]
        .iter()
        .flat_map(|&bits| [IBig::ONE << bits, 1 - (IBig::ONE << bits)])
        .map(number)
        .collect();
    arrays.extend([vec![], vec![1; 3], vec![0; 24], vec![0xFF; 17], [1, 0, 0, 0, 0, 0, 0, 0].repeat(2)]);
    let words = [0, 1, -1, 2, 10, 53, 64, -1021, 5000, i64::MIN];
    let doubles = [0.0, -1.5, 1e300, 5e-324, f64::NAN, f64::INFINITY];
    let world = &mut World::in_memory(Vec::new(), Vec::new());
    for &service in Service::ALL.iter().filter(|service| service.signature().purity == Purity::Pure) {
        for _ in 0..60 {
            let pick = |kind: &Kind| match kind {
                Kind::Double => Argument::Double(random.choice(doubles).unwrap()),
                Kind::Bytes => Argument::Bytes(random.choice(&arrays).unwrap()),
                Kind::Word | Kind::Unit => Argument::Word(random.choice(words).unwrap()),
            };
            let arguments: Vec<_> = service.signature().params.iter().map(pick).collect();
            assert!(service.call(world, &arguments).is_ok());
        }
    }
    assert_eq!(Service::Exp.call(world, &[Argument::Double(0.0)]), Ok(Outcome::Double(1.0)));
    assert!(Service::Exp.call(world, &[Argument::Word(0)]).is_err());
}

#[test]
fn bytes_are_read_across_buffers_and_between_characters() {
    let long = vec![0xFF; 70_000];
    let world = &mut World::in_memory(Vec::new(), [b"a", &long[..], b"\n\nxyz"].concat());
    assert_eq!(handle::get_char(world, 0), 'a' as i64);
    assert_eq!(handle::read_bytes(world, 0, 2, i64::MAX), long);
    assert_eq!((handle::read_bytes(world, 0, 2, i64::MAX), error::kind(world)), (Vec::new(), -1));
    assert_eq!(
        (handle::read_bytes(world, 0, 1, 2), handle::read_bytes(world, 0, 1, 2)),
        ("xy".into(), "z".into())
    );
    assert_eq!((handle::read_bytes(world, 0, 2, i64::MAX), error::kind(world)), (Vec::new(), 4));
    handle::put_char(world, 1, 'a' as i64);
    assert_eq!(
        (handle::write_bytes(world, 1, &long, 1, 40_000), handle::write_bytes(world, 1, b"b", 1, 1)),
        (0, -2)
    );
    assert_eq!(world.take_stdout(), [b"a", &long[..40_000]].concat());
}
