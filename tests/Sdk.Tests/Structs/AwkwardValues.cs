using System.Collections.Immutable;
using CsCheck;
using Tickwire.Tests.Kafka;
using Tickwire.Tests.Protocol;
using static Tickwire.Tests.Structs.Values;

namespace Tickwire.Tests.Structs;

internal static class AwkwardValues
{
    private static readonly Gen<object> Plain = Gen.OneOf(
        Gen.Int.Select(value => (object)value), Seeded.Text.Null().Select(value => (object)value), Gen.Bool.Select(value => (object)value), Gen.Int[-9, 9].Select(value => (object)(value / 2.0)));

    private static readonly Gen<Uri> Links = Gen.Int.Select(value => new Uri($"https://example.com/{value}"));

    private static readonly Gen<Instrument> Instruments = Gen.Select(Gen.Int[0, 2], Seeded.Text, Gen.Int.Nullable(), Decimals, (kind, isin, rating, coupon) => kind switch
    {
        0 => new Instrument { Isin = isin, Rating = rating },
        1 => new Bond { Isin = isin, Rating = rating, Coupon = coupon },
        _ => new Convertible { Rating = rating, Coupon = coupon, Into = [new Bond { Isin = isin }] },
    });

    public static Gen<Portfolio> Portfolios { get; } = Some(
        Set<Portfolio, Instrument>(Instruments.Null(), (all, value) => all.Main = value),
        Set<Portfolio, List<Instrument>>(Instruments.List[0, 4], (all, value) => all.Rest = value));

    public static Gen<Collections> AllCollections { get; } = Some(
        Set<Collections, List<string>>(Seeded.Text.List[0, 20], (all, texts) => (all.Names, all.Notes) = ([.. texts], [.. texts])),
        Set<Collections, List<int>>(Gen.Int.List[0, 20], (all, numbers) => (all.Numbers, all.Flags, all.Octets) = (numbers.ToHashSet(), numbers.Distinct().ToDictionary(key => (long)key, key => key > 0), [.. numbers.Select(number => (byte)number)])),
        Set<Collections, List<(string, Leg)>>(Gen.Select(Seeded.Text, Legs.Null()).List[0, 4], (all, pairs) => all.Legs = pairs.DistinctBy(pair => pair.Item1).ToDictionary()),
        Set<Collections, List<decimal>>(Decimals.List[0, 3], (all, prices) => all.Prices = new() { [Side.Sell] = prices, [(Side)7] = [] }),
        Set<Collections, Guid[]>(Gen.Guid.Array[0, 3], (all, ids) => all.Ids = ids),
        Set<Collections, List<Fee>>(Fees.List[0, 3], (all, fees) => all.Fees = [.. fees]),
        Set<Collections, List<int>>(Gen.Int[0, 99_999].List[0, 3], (all, days) => (all.Days, all.Labels) = ([.. days.Select(DateOnly.FromDayNumber)], days.Distinct().ToImmutableSortedDictionary(day => day, day => $"{day}"))),
        Set<Collections, byte[]>(Gen.Byte.Array[0, 9].Null(), (all, bytes) => all.Memory = bytes is null ? default(ReadOnlyMemory<byte>?) : bytes));

    public static Gen<Foreign> AllForeign { get; } = Some(
        Set<Foreign, List<object>>(Plain.List[0, 4], (all, items) => all.Untyped = [.. items, items, new Dictionary<string, object> { ["key"] = items.FirstOrDefault() }]),
        Set<Foreign, Uri>(Links.Null(), (all, link) => all.Link = link),
        Set<Foreign, List<Uri>>(Links.List[0, 3], (all, links) => all.Links = links),
        Set<Foreign, string>(Seeded.Text.Null(), (all, topic) => all.Request = topic is null ? null : new FetchRequest { Topics = [new() { Topic = topic }] }),
        Set<Foreign, List<Parcel>>(KafkaValues.Parcels.List[0, 2], (all, parcels) => all.Parcels = parcels),
        Set<Foreign, Fee>(Fees.Null(), (all, fee) => all.Boxed = new() { Value = fee }),
        Set<Foreign, byte>(Gen.Byte, (all, side) => all.BoxedList = new() { More = [[(Side)side]] }));
}
