namespace Tickwire.Kafka;

/// <summary>Where the fields of a batch are, and the bits of its attributes.</summary>
internal static class BatchLayout
{
    // Every format has its offset, its length and its magic in the same place.
    public const int Offset = 0;
    public const int Length = 8;
    public const int LengthEnd = 12;
    public const int Magic = 16;

    public const int PartitionLeaderEpoch = 12;
    public const int Crc = 17;
    public const int Attributes = 21;
    public const int LastOffsetDelta = 23;
    public const int BaseTimestamp = 27;
    public const int MaxTimestamp = 35;
    public const int ProducerId = 43;
    public const int ProducerEpoch = 51;
    public const int BaseSequence = 53;
    public const int RecordCount = 57;
    public const int HeaderSize = 61;

    public const int LegacyCrc = 12;
    public const int LegacyAttributes = 17;
    public const int LegacyTimestamp = 18;

    public const int CompressionBits = 0x07;
    public const int LogAppendTimeBit = 0x08;
    public const int TransactionalBit = 0x10;
    public const int ControlBit = 0x20;
    public const int DeleteHorizonBit = 0x40;

    public const byte CurrentMagic = 2;
    public const long NoTimestamp = -1;

    public static int LegacyKey(int magic) => magic == 0 ? LegacyTimestamp : LegacyTimestamp + sizeof(long);

    public static int SmallestSize(int magic) => magic == CurrentMagic ? HeaderSize : LegacyKey(magic) + (2 * sizeof(int));
}
