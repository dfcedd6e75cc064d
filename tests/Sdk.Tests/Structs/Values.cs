using CsCheck;

namespace Tickwire.Tests.Structs;

/// <summary>Random values of the corpus. Each property is set or left unset by chance.</summary>
internal static class Values
{
    public static readonly Gen<decimal> Decimals = Gen.Select(Gen.Int, Gen.OneOf(0, -1, 77), Gen.OneOf(0, 0, -1), Gen.Bool, Gen.Byte[0, 28], (low, middle, high, sign, scale) => new decimal(low, middle, high, sign, scale));

    private static readonly Gen<DateTime> Times = Gen.Long[TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay].Select(ticks => new DateTime(ticks));

    public static Gen<Fee> Fees { get; } = Some<Fee>(Set<Fee, double>(Gen.Double, (fee, value) => fee.Rate = value), Set<Fee, Guid>(Gen.Guid, (fee, value) => fee.Id = value));

    public static Gen<Leg> Legs { get; } = Some(
        Set<Leg, string>(Seeded.Text, (leg, value) => leg.Account = value),
        Set<Leg, long>(Gen.Long, (leg, value) => leg.Quantity = value),
        Set<Leg, List<int>>(Gen.Int.List[0, 40], (leg, value) => leg.Lots = value),
        Set<Leg, Fee>(Fees, (leg, value) => leg.Fee = value));

    public static Gen<NewerTrade> NewerTrades { get; } = Some(
        Set<NewerTrade, string>(Seeded.Text, (trade, value) => trade.Symbol = value),
        Set<NewerTrade, decimal>(Decimals, (trade, value) => trade.Price = value),
        Set<NewerTrade, long?>(Gen.Long.Nullable(), (trade, value) => trade.Size = value),
        Set<NewerTrade, int?>(Gen.Int.Nullable(), (trade, value) => trade.Rank = value),
        Set<NewerTrade, List<Leg>>(Legs.List[0, 3], (trade, value) => trade.Legs = value),
        Set<NewerTrade, string>(Seeded.Text.Null(), (trade, value) => trade.Note = value));

    public static Gen<Optionals> AllOptionals { get; } = Some(
        Set<Optionals, int?>(Gen.Int.Nullable(), (all, value) => all.Number = value),
        Set<Optionals, string>(Seeded.Text.Null(), (all, value) => all.Text = value),
        Set<Optionals, Fee>(Fees.Null(), (all, value) => all.Fee = value),
        Set<Optionals, List<Leg>>(Legs.List[0, 3].Null(), (all, value) => all.Legs = value),
        Set<Optionals, byte[]>(Gen.Byte.Array[0, 140].Null(), (all, value) => all.Blob = value),
        Set<Optionals, List<string>>(Seeded.Text.Null().List[0, 4], (all, value) => all.Gaps = value),
        Set<Optionals, decimal?[]>(Decimals.Nullable().Array[0, 4], (all, value) => all.Prices = value),
        Set<Optionals, List<List<short>>>(Gen.Short.List[0, 20].List[0, 3], (all, value) => all.Rows = value));

    public static Gen<Scalars> AllScalars { get; } = Some(
        Set<Scalars, long>(Gen.Long, (all, bits) => (all.Flag, all.Octet, all.Tiny, all.Small, all.Port) = (bits % 2 == 0, (byte)bits, (sbyte)bits, (short)bits, (ushort)bits)),
        Set<Scalars, long>(Gen.Long, (all, bits) => (all.Count, all.Mask, all.Big, all.Bigger, all.Native) = ((int)bits, (uint)bits, bits, (ulong)bits, (nint)bits)),
        Set<Scalars, long>(Gen.Long, (all, bits) => (all.Huge, all.Length, all.Side, all.Venues) = ((Int128)bits * bits * (bits % 2 == 0 ? 1 : -1), new TimeSpan(bits), (Side)bits, (Venues)bits)),
        Set<Scalars, char>(Gen.Char['\0', '\uD7FF'], (all, value) => all.Letter = value),
        Set<Scalars, double>(Gen.OneOf(Gen.Double, Gen.OneOf(double.NaN, double.PositiveInfinity, -0.0)), (all, value) => (all.Rough, all.Approximate, all.Precise) = ((Half)value, (float)value, value)),
        Set<Scalars, decimal>(Decimals, (all, value) => all.Exact = value),
        Set<Scalars, Guid>(Gen.Guid, (all, value) => all.Id = value),
        Set<Scalars, DateTime>(Times, (all, value) => (all.Time, all.Day, all.Clock) = (DateTime.SpecifyKind(value, (DateTimeKind)(value.Ticks % 3)), DateOnly.FromDateTime(value), TimeOnly.FromDateTime(value))),
        Set<Scalars, DateTime>(Times, (all, value) => all.Zoned = new DateTimeOffset(value, TimeSpan.FromMinutes((value.Ticks % 1681) - 840))),
        Set<Scalars, string>(Seeded.Text, (all, value) => all.Text = value),
        Set<Scalars, byte[]>(Gen.Byte.Array[0, 300], (all, value) => all.Blob = value));

    public static Gen<Action<T>> Set<T, TValue>(Gen<TValue> values, Action<T, TValue> set) =>
        Gen.Select(Gen.Int[0, 3], values, (chance, value) => chance == 0 ? _ => { } : (Action<T>)(target => set(target, value)));

    public static Gen<T> Some<T>(params Gen<Action<T>>[] setters)
        where T : new() =>
        setters.Aggregate(Gen.Bool.Select(_ => new T()), (targets, next) => Gen.Select(targets, next, (target, set) =>
        {
            set(target);
            return target;
        }));
}
