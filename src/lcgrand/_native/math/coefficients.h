/* Made by tools/coefficients.py; do not edit. Lowest power first. */
#pragma once
// clang-format off

/* 1 / c for each cell of the mantissa. */
static const double LOG_INVERSE[] = {
    0x1.5554700000000p+0, 0x1.3b1c300000000p+0, 0x1.2486500000000p+0, 0x1.110b800000000p+0,
    0x1.0000000000000p+0, 0x1.c71bc00000000p-1, 0x1.99b9000000000p-1, 0x1.7450e00000000p-1};

/* 2^1023 / c. */
static const double LOG_INVERSE_RAISED[] = {
    0x1.5554700000000p+1023, 0x1.3b1c300000000p+1023, 0x1.2486500000000p+1023, 0x1.110b800000000p+1023,
    0x1.0000000000000p+1023, 0x1.c71bc00000000p+1022, 0x1.99b9000000000p+1022, 0x1.7450e00000000p+1022};

/* log c. */
static const double LOG_OF_CENTRE[] = {
    -0x1.269371126698cp-2, -0x1.a9760b0a1f471p-3, -0x1.1125166b69bd0p-3, -0x1.08060a7ffeaa5p-4,
    0x0.0p+0, 0x1.e276b6e3e7aebp-4, 0x1.c862827deaeafp-3, 0x1.463a54aeda4a1p-2};

/* (log(1 + r) - r) / r^2; the fit is within 9e-17. */
static const double LOG_POLY[] = {
    -0x1.0000000000001p-1, 0x1.55555555554ccp-2, -0x1.fffffffff74e7p-3, 0x1.9999999ac9fdcp-3,
    -0x1.555555a5a2008p-3, 0x1.2492439e75636p-3, -0x1.fffdf1756b3afp-4, 0x1.c72ebbfa67924p-4,
    -0x1.9c630e1fc1d32p-4, 0x1.6b61920592818p-4};

/* (exp(r) - 1 - r) / r^2; the fit is within 1e-18. */
static const double EXP_POLY[] = {
    0x1.0000000000000p-1, 0x1.5555555555557p-3, 0x1.5555555555556p-5, 0x1.11111111100dfp-7,
    0x1.6c16c16c16312p-10, 0x1.a01a01abe62ddp-13, 0x1.a01a01a6c5c2ap-16, 0x1.71de02375656cp-19,
    0x1.27e4db8ca1842p-22, 0x1.af4ddd84882fep-26, 0x1.1f72c48d5345ap-29};

/* sin(pi r / 2) / r - 1.5 in r^2; the fit is within 5e-18. */
static const double SIN_POLY[] = {
    0x1.21fb54442d184p-4, -0x1.4abbce625be41p-1, 0x1.466bc677587f8p-4, -0x1.32d2cce2e5b19p-8,
    0x1.50782fda12d96p-13, -0x1.e30071afc3e59p-19, 0x1.e3f38399551bfp-25};

/* (cos(pi r / 2) - 1) / r^2 in r^2; the fit is within 5e-19. */
static const double COS_POLY[] = {
    -0x1.3bd3cc9be45dep+0, 0x1.03c1f081b5ac0p-2, -0x1.55d3c7e3cb241p-6, 0x1.e1f5068688d5bp-11,
    -0x1.a6d1eef479be1p-16, 0x1.f9ce245cada0bp-22, -0x1.b2f3eb054afcdp-28};

/* sin(2 pi x) / x - 5 in x^2; the fit is within 1e-18. */
static const double WIDE_SIN_POLY[] = {
    0x1.487ed5110b461p+0, -0x1.4abbce625be52p+5, 0x1.466bc6775aa7dp+6, -0x1.32d2cce627c86p+6,
    0x1.5078348551854p+5, -0x1.e3074dfaf87afp+3, 0x1.e8f3675ee37ddp+1, -0x1.6f7acdb8f6580p-1,
    0x1.9d462020fcc78p-4};

/* tan(pi x) (1/4 - x^2) / x in x^2; the fit is within 2e-17. */
static const double TAN_POLY[] = {
    0x1.921fb54442d18p-1, -0x1.1d8f9b879ba88p-1, -0x1.1401fac063e17p-3, -0x1.af330b1ae8b0ep-5,
    -0x1.70da2146fef0ep-6, -0x1.43bd7f5d6a421p-7, -0x1.1e9635cac81f0p-8, -0x1.fa8fef8eff2bap-10,
    -0x1.d698400d6f844p-11, -0x1.27a532c323f43p-12, -0x1.51d707f6d9cb3p-12};

/* z / (2 u - 1) in log(u (1 - u)) + 4.5; the fit is within 4e-17. */
static const double QUANTILE_CENTRE[] = {
    0x1.2ada30ea50c7cp+1, -0x1.5bfbb04cf380ep-2, -0x1.166fb652f0457p-7, 0x1.15bba259eb217p-10,
    0x1.161199bb1c1d7p-12, 0x1.4729835d1e099p-16, -0x1.098ecb122b613p-19, -0x1.43819354aaa30p-21,
    -0x1.5bfec31a53402p-25, 0x1.9b429475f1d3ap-28, 0x1.9b37ff72f34dep-30, 0x1.45a640370816dp-34,
    -0x1.4c7e0a4a65e7ap-36, -0x1.06fa41a9d790ep-38, -0x1.d8dd70ab9155ap-44, 0x1.062ab24e9ddecp-44,
    0x1.4ff6a7f56f746p-47, 0x1.e6f6882eb148fp-56, -0x1.b12df44f06882p-53, -0x1.99a7171574fc2p-56,
    0x1.f64846e97876cp-60, 0x1.325227d01c9c4p-61, -0x1.2467f01c1f95dp-69, -0x1.7d69ed836e09dp-68};

/* |z| / s - 1 in s - 3.5, for s = sqrt(-log(u (1 - u))) in [2.75, 4.25]; the fit is within 4e-17. */
static const double QUANTILE_NEAR[] = {
    0x1.0f1d5891c2988p-2, 0x1.1fbb65f6d68c3p-4, -0x1.a974dd5edfe81p-6, 0x1.1f794ede852e2p-7,
    -0x1.7547ac9abef57p-9, 0x1.e3f66191fb666p-11, -0x1.4a60964bc2d71p-12, 0x1.f6ee3c2fa1c67p-14,
    -0x1.ab3dd8987264dp-15, 0x1.7636e0f2be337p-16, -0x1.31d1f796f38a3p-17, 0x1.b04ed3fb7ea58p-19,
    -0x1.f93f3381d41d4p-21, 0x1.fcd4f8d60ecd9p-23, -0x1.292b9c633b344p-24, 0x1.0911c4738d022p-25,
    -0x1.6a932477b368bp-26, 0x1.112d52cc587e7p-26, -0x1.8c5390b8594d0p-28};

/* |z| / s - 1 in s - 6.625, for s = sqrt(-log(u (1 - u))) in [4.25, 9]; the fit is within 1e-17. */
static const double QUANTILE_MID[] = {
    0x1.738a9c8a4447bp-2, 0x1.afe4f62255d90p-7, -0x1.5a28fb6066712p-9, 0x1.f8528c2b6159bp-12,
    -0x1.5d5cafa3e7f24p-14, 0x1.d55b70bb8c0e1p-17, -0x1.34d5b202e7b7fp-19, 0x1.90783553770c9p-22,
    -0x1.00cd47aa9200ap-24, 0x1.468f51f0bf57bp-27, -0x1.9c7ba78aa0cf4p-30, 0x1.0321b91e48cebp-32,
    -0x1.441561e7ffcd8p-35, 0x1.926e0046f404fp-38, -0x1.f402dba2c7478p-41, 0x1.47089e8e9087cp-43,
    -0x1.938b658f01322p-46, 0x1.9fec2127bb4a5p-50, -0x1.0a3f5fd892ef2p-52, 0x1.c6d6506eb59eap-52,
    -0x1.24ddd4cb15a2bp-54, -0x1.13cac47fc8882p-55, 0x1.66de05c3fa264p-58, 0x1.1fed708444dadp-59,
    -0x1.ce5aaf6c1e8c4p-62};

/* |z| / s - 1 in s - 18.0, for s = sqrt(-log(u (1 - u))) in [9, 27]; the fit is within 4e-17. */
static const double QUANTILE_FAR[] = {
    0x1.9ed91e119b3f0p-2, 0x1.d2a524b2fdaa7p-11, -0x1.1b6aa742efd19p-14, 0x1.378379123c5edp-18,
    -0x1.44a5968802dcep-22, 0x1.476013dd0ae67p-26, -0x1.42d85d093030ap-30, 0x1.394dce7df8430p-34,
    -0x1.2c638ba0c8197p-38, 0x1.1d4e6ca318157p-42, -0x1.0cf4629ca7a93p-46, 0x1.f7f5291aa4727p-51,
    -0x1.d5860b59b9753p-55, 0x1.b3c48667170e9p-59, -0x1.955e5d5138e43p-63, 0x1.75993121839d2p-67,
    -0x1.44a606067fc20p-71, 0x1.29f803a5bc739p-75, -0x1.76f684f61a23fp-79, 0x1.554c09af56085p-83,
    0x1.419311c67ef54p-89, -0x1.18448321f2ad5p-93, -0x1.e27d7ab1da4c4p-94, 0x1.b33b8ab494584p-98,
    0x1.e8e593a75aa36p-102, -0x1.b7ee9bbb89918p-106, -0x1.ef92baba14687p-110, 0x1.beb2c36e31ff3p-114};

/* (x + 4) Q(x) / phi(x) in (x - 4) / (x + 4); the fit is within 2e-17. */
static const double MILLS_POLY[] = {
    0x1.e4aa012912ddep+0, -0x1.8615d9b49165fp+0, 0x1.f0d9856bc3b07p-1, -0x1.dec30ee67901ap-2,
    0x1.360ce26020a85p-3, -0x1.35aa3c9530225p-6, -0x1.1dcfea79f1044p-7, 0x1.0be6d6773e171p-8,
    0x1.5e7b1bb21fefap-12, -0x1.2fb435fa902a6p-11, -0x1.4100a93735555p-18, 0x1.7180198c884c3p-14,
    0x1.e2431ed1d8839p-20, -0x1.f20f61cccd065p-17, -0x1.a7e7b13763430p-20, 0x1.58c9d7de095c3p-19,
    0x1.6f017f72bb694p-21, -0x1.ae2b50fabb13ap-22, -0x1.d5081db108779p-23, 0x1.81074648ce9aap-25,
    0x1.d12e7e2fec4a8p-25, -0x1.9edb739154363p-30, -0x1.471d42bc6d2adp-27, -0x1.439eced185599p-32,
    0x1.e479640555c3bp-31};

/* log k! less Stirling's formula, for k = 1 to 7. */
static const double STIRLING_ERROR[] = {
    0x0.0p+0, 0x1.4c071bcda0a5bp-4, 0x1.52a9b923ea649p-5, 0x1.c579a268d80b3p-6,
    0x1.54a2662fd78a9p-6, 0x1.10b4e513fcbedp-6, 0x1.c6b167bebdf36p-7, 0x1.85d4d612e4a86p-7};

/* log(1 + r) / r; the fit is within 9e-10. */
static const double SHORT_LOG_POLY[] = {
    0x1.0000000294d3fp+0, -0x1.ffffff9b54336p-2, 0x1.555540bfde981p-2, -0x1.000029dbd8b37p-2,
    0x1.99a6e4e0efb7fp-3, -0x1.5554c03ac1ed9p-3, 0x1.23115669be2f7p-3, -0x1.fcc1c03210548p-4,
    0x1.e94d9cb15bff0p-4, -0x1.dbfb5485ff03dp-4, 0x1.0d33d860b6dfcp-4};

/* expm1(r) / r; the fit is within 2e-10. */
static const double SHORT_EXP_POLY[] = {
    0x1.0000000000000p+0, 0x1.00000028794dfp-1, 0x1.5555556750672p-3, 0x1.5554ace120b86p-5,
    0x1.1110c63a4eed3p-7, 0x1.6d7531eae5468p-10, 0x1.a15169e096189p-13};

/* sin(pi r) / r in r^2; the fit is within 5e-11. */
static const double SHORT_SIN_POLY[] = {
    0x1.921fb54425516p+1, -0x1.4abbce51c31dap+2, 0x1.466bc06900900p+1, -0x1.32d12ebe6b560p-1,
    0x1.5014072bd9ca2p-4, -0x1.cc9b5f3456b49p-8};

/* cos(pi r) in r^2; the fit is within 8e-13. */
static const double SHORT_COS_POLY[] = {
    0x1.fffffffffe58ap-1, -0x1.3bd3cc9b93532p+2, 0x1.03c1f06d70297p+2, -0x1.55d3c047a1330p+0,
    0x1.e1f24d707d37cp-3, -0x1.a651b504444edp-6, 0x1.e25799d50d08dp-10};

/* atan(t) / t in t^2; the fit is within 7e-11. */
static const double SHORT_ATAN_POLY[] = {
    0x1.ffffffff64898p-1, -0x1.555553f671b9ap-2, 0x1.999914dc909cfp-3, -0x1.2488519fa5a60p-3,
    0x1.c6533dfc9a77bp-4, -0x1.6f95036b2d2f5p-4, 0x1.2811fdeff7003p-4, -0x1.ba035c4e8d652p-5,
    0x1.151ab904c9279p-5, -0x1.0354cc23b8650p-6, 0x1.3625e8d6eefb9p-8, -0x1.5bcf6e5741041p-11};

/* 1 / k! */
static const double INVERSE_FACTORIAL[] = {
    0x1.0000000000000p+0, 0x1.0000000000000p+0, 0x1.0000000000000p-1, 0x1.5555555555555p-3,
    0x1.5555555555555p-5, 0x1.1111111111111p-7, 0x1.6c16c16c16c17p-10, 0x1.a01a01a01a01ap-13,
    0x1.a01a01a01a01ap-16, 0x1.71de3a556c734p-19, 0x1.27e4fb7789f5cp-22, 0x1.ae64567f544e4p-26,
    0x1.1eed8eff8d898p-29, 0x1.6124613a86d09p-33, 0x1.93974a8c07c9dp-37, 0x1.ae7f3e733b81fp-41,
    0x1.ae7f3e733b81fp-45, 0x1.952c77030ad4ap-49, 0x1.6827863b97d97p-53, 0x1.2f49b46814157p-57,
    0x1.e542ba4020225p-62, 0x1.71b8ef6dcf572p-66, 0x1.0ce396db7f853p-70, 0x1.761b41316381ap-75,
    0x1.f2cf01972f578p-80, 0x1.3f3ccdd165fa9p-84, 0x1.88e85fc6a4e5ap-89, 0x1.d1ab1c2dccea3p-94,
    0x1.0a18a2635085dp-98, 0x1.259f98b4358adp-103, 0x1.3932c5047d60ep-108, 0x1.434d2e783f5bcp-113,
    0x1.434d2e783f5bcp-118, 0x1.3981254dd0d52p-123, 0x1.2710231c0fd7ap-128, 0x1.0dc59c716d91fp-133,
    0x1.df983290c2ca9p-139, 0x1.9ec8d1c94e85bp-144, 0x1.5d4acb9c0c3abp-149, 0x1.1e99449a4bacep-154,
    0x1.ca8ed42a12ae3p-160, 0x1.65e61c39d0241p-165, 0x1.10af527530de8p-170, 0x1.95db45257e512p-176,
    0x1.272b1b03fec6ap-181, 0x1.a3cb872220648p-187, 0x1.240804f659510p-192, 0x1.8da8e0a127ebap-198,
    0x1.091b406b6ff26p-203, 0x1.5a42f0dfeb086p-209, 0x1.bb36f6e12cd78p-215, 0x1.161872bf7b823p-220,
    0x1.56457989358c9p-226, 0x1.9d4f1058674dfp-232, 0x1.e9d8f6ed83eaap-238, 0x1.1d008faac5c50p-243,
    0x1.45b77f9e98e12p-249, 0x1.6db793c887b97p-255, 0x1.938cc661b03f6p-261, 0x1.b5bfc17fa97d3p-267,
    0x1.d2eeac43e7fcfp-273, 0x1.e9e56d649f768p-279, 0x1.f9b3059128bc7p-285, 0x1.00dcf6a320e1cp-290,
    0x1.00dcf6a320e1cp-296, 0x1.f9d2a2bb5471bp-303, 0x1.ea7ead50ce01ap-309, 0x1.d48849da8f4a3p-315,
    0x1.b8f8bdfae136cp-321, 0x1.99046602abcaep-327, 0x1.75f56494ba532p-333, 0x1.5116e3adb9fb9p-339,
    0x1.2ba2917dfaa6cp-345, 0x1.06b1981a48762p-351, 0x1.c6639f500ea2dp-358, 0x1.83bed30a49edfp-364,
    0x1.4685bf3115d5dp-370, 0x1.0f653132c5ae6p-376, 0x1.bd5dda94f5a18p-383, 0x1.68cda75b82f10p-389,
    0x1.20a485e2cf273p-395, 0x1.c8206e6fe560bp-402, 0x1.64005631debbep-408, 0x1.1281cd42368abp-414,
    0x1.a24be3711628bp-421, 0x1.3af3de7343e26p-427, 0x1.d4c44522a0927p-434, 0x1.58d700d5cb749p-440,
    0x1.f595d2ab567b0p-447, 0x1.68b0c583d6a34p-453, 0x1.007db446ff080p-459, 0x1.68c751f8f632ap-466,
    0x1.f5f3ec7bc5d72p-473, 0x1.596e0e189e2b7p-479, 0x1.d65f64e59b771p-486, 0x1.3ce1f3216b6dep-492};

/* The digits of 1 / (2 pi) in base 2^50. */
static const double TURNS_PER_RADIAN[] = {
    0x1.45f306dc9c880p+47, 0x1.529fc2757d1c0p+46, 0x1.a9a6ee06db148p+49, 0x1.664f10e4107f0p+48,
    0x1.28b1d5ef5de28p+49, 0x1.86dc91b8e9090p+48, 0x1.ba5c00c925dc0p+47, 0x1.413a32439fc38p+49,
    0x1.eb1cb129a73e0p+48, 0x1.d1046bea5d768p+49, 0x1.213a671c09ac0p+46, 0x1.17df904e64750p+48,
    0x1.1cc1a99cfa4e0p+49, 0x1.08bf177bf2500p+49, 0x1.d8ffc4bffef00p+49, 0x1.6603fbcbc4620p+48,
    0x1.ad05368fb69b0p+49, 0x1.fb3c9f2c26dd0p+48, 0x1.e8c7ecd3cbfc0p+47, 0x1.45aea4f758fd0p+49,
    0x1.f2f8bd9e839c8p+49, 0x1.ef14a525d4d78p+49};

/* log(1 + r) / r; the fit is within 6e-05. */
static const double ROUGH_LOG_POLY[] = {
    0x1.fffb0aa608fe6p-1, -0x1.ff7d7b1d3ad0bp-2, 0x1.58c4b0da63bc1p-2, -0x1.1495b15b2d6bcp-2,
    0x1.634ccb19451c4p-3};

/* log(1 + r) / r; the fit is within 2e-07. */
static const double FLOAT_LOG_POLY[] = {
    0x1.fffffeee22df5p-1, -0x1.00007dd917085p-1, 0x1.5558ab6bd4b53p-2, -0x1.ff5cfba0720b2p-3,
    0x1.97d34b18b17d2p-3, -0x1.61db8f9f1bad1p-3, 0x1.4a43fb8d127edp-3, -0x1.955045df98156p-4};

/* expm1(r) / r; the fit is within 5e-07. */
static const double FLOAT_EXP_POLY[] = {
    0x1.0000000000000p+0, 0x1.fffe5aa63cb93p-2, 0x1.5554dd04e58bep-3, 0x1.570b976d7eabfp-5,
    0x1.120b616c43f76p-7};
