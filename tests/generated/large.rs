//! A grammar past the sizes at which tables are packed and actions are called through arrays.

macro_rules! commands {
    ($($name:ident $text:ident $value:ident $token:literal)*) => {
        lrgen::lalr_grammar! {
            %error u32;
            %tokens u32 { ";" = 0, "?" = 1, $($name = $token,)* }
            pub Script: Vec<u32> -> (Command ";")*;
            Command: u32 -> error => { 0 } | "?" =>? { Err(7) }
                $(| $name text:$text value:$value? => { $token + text.len() as u32 + value.unwrap_or(0) })*;
            $($text: String -> $name => { "x".to_owned() } | $name $text;)*
            $($value: u32 -> "?" Argument;)*
            Argument: u32 -> $($name => { $token * 1000 })|*;
        }
    };
}

commands! {
    t0 T0 V0 2  t1 T1 V1 3  t2 T2 V2 4  t3 T3 V3 5  t4 T4 V4 6
    t5 T5 V5 7  t6 T6 V6 8  t7 T7 V7 9  t8 T8 V8 10  t9 T9 V9 11
    t10 T10 V10 12  t11 T11 V11 13  t12 T12 V12 14  t13 T13 V13 15  t14 T14 V14 16
    t15 T15 V15 17  t16 T16 V16 18  t17 T17 V17 19  t18 T18 V18 20  t19 T19 V19 21
    t20 T20 V20 22  t21 T21 V21 23  t22 T22 V22 24  t23 T23 V23 25  t24 T24 V24 26
    t25 T25 V25 27  t26 T26 V26 28  t27 T27 V27 29  t28 T28 V28 30  t29 T29 V29 31
    t30 T30 V30 32  t31 T31 V31 33  t32 T32 V32 34  t33 T33 V33 35  t34 T34 V34 36
    t35 T35 V35 37  t36 T36 V36 38  t37 T37 V37 39  t38 T38 V38 40  t39 T39 V39 41
    t40 T40 V40 42  t41 T41 V41 43  t42 T42 V42 44  t43 T43 V43 45  t44 T44 V44 46
    t45 T45 V45 47  t46 T46 V46 48  t47 T47 V47 49  t48 T48 V48 50  t49 T49 V49 51
    t50 T50 V50 52  t51 T51 V51 53  t52 T52 V52 54  t53 T53 V53 55  t54 T54 V54 56
    t55 T55 V55 57  t56 T56 V56 58  t57 T57 V57 59  t58 T58 V58 60  t59 T59 V59 61
    t60 T60 V60 62  t61 T61 V61 63  t62 T62 V62 64  t63 T63 V63 65  t64 T64 V64 66
    t65 T65 V65 67  t66 T66 V66 68  t67 T67 V67 69  t68 T68 V68 70  t69 T69 V69 71
    t70 T70 V70 72  t71 T71 V71 73  t72 T72 V72 74  t73 T73 V73 75  t74 T74 V74 76
    t75 T75 V75 77  t76 T76 V76 78  t77 T77 V77 79  t78 T78 V78 80  t79 T79 V79 81
    t80 T80 V80 82  t81 T81 V81 83  t82 T82 V82 84  t83 T83 V83 85  t84 T84 V84 86
    t85 T85 V85 87  t86 T86 V86 88  t87 T87 V87 89  t88 T88 V88 90  t89 T89 V89 91
    t90 T90 V90 92  t91 T91 V91 93  t92 T92 V92 94  t93 T93 V93 95  t94 T94 V94 96
    t95 T95 V95 97  t96 T96 V96 98  t97 T97 V97 99  t98 T98 V98 100  t99 T99 V99 101
    t100 T100 V100 102  t101 T101 V101 103  t102 T102 V102 104  t103 T103 V103 105  t104 T104 V104 106
    t105 T105 V105 107  t106 T106 V106 108  t107 T107 V107 109  t108 T108 V108 110  t109 T109 V109 111
    t110 T110 V110 112  t111 T111 V111 113  t112 T112 V112 114  t113 T113 V113 115  t114 T114 V114 116
    t115 T115 V115 117  t116 T116 V116 118  t117 T117 V117 119  t118 T118 V118 120  t119 T119 V119 121
    t120 T120 V120 122  t121 T121 V121 123  t122 T122 V122 124  t123 T123 V123 125  t124 T124 V124 126
    t125 T125 V125 127  t126 T126 V126 128  t127 T127 V127 129  t128 T128 V128 130  t129 T129 V129 131
}

#[test]
fn packed_tables_parse_report_and_recover() {
    let script = [2, 2, 0, 131, 131, 131, 1, 50, 0, 9, 10, 0];
    let mut errors = Vec::new();
    assert_eq!(ScriptParser::new().recover(&mut errors).parse(script), Ok(vec![3, 50_132, 0]));
    assert_eq!(errors[0].to_string(), "expected `t7`, found `t8`");
    assert_eq!(ScriptParser::new().parse([1, 0]).unwrap_err().to_string(), "7");
    assert_eq!(ScriptParser::new().parse([999]).unwrap_err().expected().len(), 132);
}
