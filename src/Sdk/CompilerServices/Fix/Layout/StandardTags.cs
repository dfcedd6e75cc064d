namespace Tickwire.CompilerServices;

/// <summary>What FIX itself says about some tags, for fields that no layout has. The generators compile this file too.</summary>
internal static class StandardTags
{
    public const int BeginString = 8;
    public const int BodyLength = 9;
    public const int CheckSum = 10;
    public const int MsgType = 35;

    /// <summary>Whether the codec itself reads and writes the tag.</summary>
    public static bool IsFraming(int tag) => tag is BeginString or BodyLength or CheckSum or MsgType;

    public static bool IsHeader(int tag) =>
        tag is 34 or 43 or 49 or 50 or 52 or 56 or 57 or 90 or 91 or 97 or 115 or 116 or 122 or 128 or 129 or (>= 142 and <= 145) or 212 or 213 or 347 or 369 or 370
            or (>= 627 and <= 630) or 1128 or 1129 or 1156;

    public static bool IsTrailer(int tag) => tag is 89 or 93;

    /// <returns>The tag of a data field's length, or 0 for any other field.</returns>
    public static int LengthOf(int tag) => tag switch
    {
        < 89 => 0,
        89 => 93,
        91 or 96 or 213 or 349 or 351 or 353 or 355 or 357 or 359 or 361 or 363 or 365 or 446 or 619 or 622 => tag - 1,
        1185 or 1278 or 1281 or 1283 or 1360 or 1398 or 1402 or 1404 or 1469 or 1619 or 1621 => tag - 1,

        // From the extension packs of FIX 5.0 SP2.
        1579 or 1665 or 1734 or 1872 or 1875 or 2073 or 2075 or 2112 or 2180 or 2288 or 2352 or 2482 or 2638 or 2652 or 2666 or 2716 or 2719 or 2722 or 2798 => tag - 1,
        2371 or 2493 or 2521 or 2801 or 2808 or 2814 => tag + 1,
        1527 => 1525,
        1697 => 1678,
        _ => 0,
    };
}
