using System.Buffers;
using System.Net.Security;

namespace Tickwire.Proxy;

/// <summary>RFC 4752, through the system's Kerberos, with a keytab or with the tickets that the process already has.</summary>
internal sealed class KerberosLogin : SaslLogin
{
    private const byte NoSecurityLayer = 1;

    // They tune Java's own cache of tickets.
    private static readonly string[] Inert = ["storeKey", "useTicketCache", "renewTGT", "renewTicket", "doNotPrompt", "refreshKrb5Config", "isInitiator"];

    private readonly string _service;

    public KerberosLogin(Jaas jaas, ClusterProperties properties)
        : base("GSSAPI")
    {
        var (service, usesKeytab, keytab, principal) = (jaas.Take("serviceName"), jaas.Flag("useKeyTab"), jaas.Take("keyTab"), jaas.Take("principal"));
        _service = properties.Text("SASL_KERBEROS_SERVICE_NAME") ?? service ?? "kafka";
        Array.ForEach(Inert, name => jaas.Take(name));
        if (usesKeytab)
        {
            Keytab.Use(keytab is { Length: > 0 } ? keytab : jaas.Require("keyTab"), principal);
        }
    }

    public override async Task RunAsync(SaslExchange exchange, BrokerAddress broker, CancellationToken cancellation)
    {
        using var context = new NegotiateAuthentication(new NegotiateAuthenticationClientOptions
        {
            Package = "Kerberos",
            TargetName = $"{_service}/{broker.Host}",
            RequireMutualAuthentication = true,
            RequiredProtectionLevel = ProtectionLevel.Sign,
        });
        byte[] reply = [];
        while (!context.IsAuthenticated)
        {
            // It may ask the key server, and blocks.
            var (token, status) = await Task.Run(() => (context.GetOutgoingBlob(reply, out var outcome), outcome), cancellation).WaitAsync(cancellation);
            Check(status);
            reply = await exchange(token ?? []);
        }

        var (offer, choice) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>());
        Check(context.Unwrap(reply, offer, out _));
        Check(context.Wrap([NoSecurityLayer, 0, 0, 0], choice, requestEncryption: false, out _));
        await exchange(choice.WrittenSpan.ToArray());

        void Check(NegotiateAuthenticationStatusCode status)
        {
            if (status is not (NegotiateAuthenticationStatusCode.Completed or NegotiateAuthenticationStatusCode.ContinueNeeded))
            {
                throw new IOException($"Kerberos gave {status} for {_service}/{broker.Host}. Check the keytab and KRB5_CONFIG; KRB5_TRACE=/dev/stderr shows each step.");
            }
        }
    }
}
