using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using static Tickwire.Tests.Tenancy.TenantRig;

namespace Tickwire.Tests.Tenancy;

/// <summary>Drives every version of every API as one tenant. What belongs to others has "secret" in its name.</summary>
public class EveryApiTests
{
    private static readonly string[] Theirs = ["vc-bob.secret", "vc-alice2.secret", "vc-alice_secret", "vc-alic.secret", "__secret"];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task NoRequestNamesWhatIsAnothers(bool hasAlias, bool hasInterceptor)
    {
        await using var rig = await StartWithAsync(hasAlias, hasInterceptor);
        var offers = await OffersAsync(await rig.ConnectAsync());
        rig.Broker.Received.Clear();

        await Probe.RunAsync(rounds: 4, async probe =>
        {
            await probe.SendAsync(rig.Alice, probe.Round == 0 ? probe.Ordinary() : Grasping(probe));
            var sent = rig.Broker.Received.SingleOrDefault(received => received.Header.ClientId == $"{probe}").Body;
            bool isOffered = probe.Version <= offers.GetValueOrDefault(probe.Api.Name, (short)-1);
            Assert.True(isOffered ? sent is not null || probe.Round > 0 : sent is null, isOffered ? "It is offered, and did not reach the broker." : "It is not offered, and reached the broker.");
            if (sent is not null)
            {
                AssertConfined(sent, hasAlias);
            }
        });
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task NoResponseShowsWhatIsAnothers(bool hasAlias, bool hasInterceptor)
    {
        await using var rig = await StartWithAsync(hasAlias, hasInterceptor);
        var client = await rig.ConnectAsync();
        var (offers, _) = (await OffersAsync(client), await TopicsAsync(client));
        var answers = new ConcurrentDictionary<string, IKafkaMessage>();
        rig.Broker.Answer = (header, _) => Task.FromResult(answers.GetValueOrDefault(header.ClientId));

        await Probe.RunAsync(rounds: 4, async probe =>
        {
            if (probe.Version > offers.GetValueOrDefault(probe.Api.Name, (short)-1))
            {
                return;
            }

            // In the first round all is the tenant's own, so that hiding everything would not pass.
            var answer = answers[$"{probe}"] = probe.Round == 0
                ? probe.Make(probe.Api.Response, ["vc-alice.orders"], [OrdersId], [@"vc-alice\.(?:orders)"])
                : probe.Make(probe.Api.Response, ["vc-alice.orders", "market.prices", .. Theirs], [OrdersId, SecretId, PricesId], [@"vc-bob\.(?:secret)", "secret.*"]);
            byte[] frame = await probe.SendAsync(rig.Alice, probe.Ordinary());

            Assert.NotNull(frame);
            Assert.DoesNotMatch("secret|vc-|market", Encoding.Latin1.GetString(frame));
            Assert.False(Has(frame, SecretId) || (!hasAlias && Has(frame, PricesId)), "It has another's id.");
            if (probe.Round == 0)
            {
                var shown = KafkaFrame.ReadResponse(frame, probe.Api.Key, probe.Version).Body;
                Assert.Equal(NamesIn(answer).Select(name => Regex.Replace(name, @"vc-alice\.|vc-alice\\\.\(\?:|\)", "")), NamesIn(shown));
            }
        });

        static bool Has(byte[] frame, Guid id) => frame.AsSpan().IndexOf(id.ToByteArray(bigEndian: true)) >= 0;
    }

    [Fact]
    public async Task WithNoneConfiguredEveryCallPassesUnchanged()
    {
        await using var rig = await Rig.StartAsync();
        var answers = new ConcurrentDictionary<string, IKafkaMessage>();
        rig.Broker.Answer = (header, _) => Task.FromResult(answers.GetValueOrDefault(header.ClientId));

        await Probe.RunAsync(rounds: 1, async probe =>
        {
            var request = probe.Make(probe.Api.Request, Theirs, [SecretId], [".*"]);
            var answer = answers[$"{probe}"] = probe.Make(probe.Api.Response, Theirs, [SecretId], [".*"]);
            byte[] frame = await probe.SendAsync(rig.Front.BootstrapServers, request);

            Assert.Equal(Filler.Json(request, probe.Version), Filler.Json(rig.Broker.Received.Single(received => received.Header.ClientId == $"{probe}").Body, probe.Version));
            Assert.Equal(NamesIn(answer), NamesIn(KafkaFrame.ReadResponse(frame, probe.Api.Key, probe.Version).Body));
        });
    }

    /// <summary>With any interceptor, Produce and Fetch are mapped as the other APIs are.</summary>
    private static async Task<TenantRig> StartWithAsync(bool hasAlias, bool hasInterceptor)
    {
        var rig = await StartAsync();
        await (hasAlias ? rig.AliasAsync("prices", "market.prices") : Task.CompletedTask);
        await (hasInterceptor ? rig.Front.InterceptAsync("safeguard.ClientIdRequiredPolicyPlugin", "{'namingConvention':'.*'}", scope: "{'vCluster':'vc-alice'}") : Task.CompletedTask);
        return rig;
    }

    private static IKafkaMessage Grasping(Probe probe) => probe.Make(
        probe.Api.Request,
        ["orders", "prices", "market.prices", "", "..", "../vc-bob.secret", "x/../vc-bob.secret", .. Theirs],
        [OrdersId, OrdersId, SecretId, PricesId, Guid.AllBitsSet],
        [".*", "^.*", @"x|vc-bob\.secret", "x)|(.*", @"\Q(\E)|(.*\Q)\E", "[(])|(.*[)]", "(?x)#(\n)|.*|(#)\n"],
        field => field switch
        {
            "ResourceType" => probe.Pick<sbyte>(2, 2, 32, 4, 8, 16),
            "KeyType" => probe.Pick<sbyte>(0, 1, 2),
            "ReplicaId" => probe.Pick(-1, -1, -1, -2, 1),
            "SessionId" => 77,
            "SessionEpoch" => probe.Pick(-1, 0, 0, 5),
            _ => null,
        });

    private static void AssertConfined(IKafkaMessage request, bool hasAlias)
    {
        foreach (var (field, value) in Leaves(request))
        {
            bool isConfined = (field, value) switch
            {
                (_, string pattern) when Probe.IsPattern(field) => pattern == "" || !Theirs.Any(new Regex($"^(?:{pattern})$").IsMatch),
                (_, string text) => text is Probe.Free or "consumer" or "" or ".." || text.StartsWith("vc-alice.", StringComparison.Ordinal) || (hasAlias && text == "market.prices"),
                (_, Guid id) => id != SecretId && (hasAlias || id != PricesId),
                ("ResourceType", sbyte type) => type is 2 or 32,
                ("KeyType", sbyte type) => type is 0 or 1,
                ("ReplicaId", int id) => id < 0 || request is not FetchRequest,
                ("SessionId", int id) => id == 0,
                ("SessionEpoch", int epoch) => epoch == -1,
                _ => true,
            };
            Assert.True(isConfined, $"The broker got {field} = {value}.");
        }
    }

    private static IEnumerable<string> NamesIn(IKafkaMessage message) => Leaves(message).Where(leaf => leaf is (not "Host", string or Guid)).Select(leaf => $"{leaf.Value}");

    private static IEnumerable<(string Field, object Value)> Leaves(IKafkaMessage message) => Filler.Leaves(message).SelectMany(leaf => leaf switch
    {
        ("Metadata" or "MemberMetadata", ReadOnlyMemory<byte> { IsEmpty: false } bytes) => Filler.Leaves(Payloads.Read<ConsumerProtocolSubscription>(bytes)),
        ("Assignment" or "MemberAssignment", ReadOnlyMemory<byte> { IsEmpty: false } bytes) => Filler.Leaves(Payloads.Read<ConsumerProtocolAssignment>(bytes)),
        _ => [leaf],
    });
}
