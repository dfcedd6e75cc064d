using System.Security.Cryptography.X509Certificates;

namespace Tickwire.Proxy;

/// <summary>The certificates that vouch for a peer. As in Java, any of them may end a chain, and not only a root.</summary>
internal sealed class TrustStore(X509Certificate2Collection? anchors)
{
    private const X509ChainStatusFlags LacksRoot = X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot;

    /// <summary>The operating system's.</summary>
    public static TrustStore System { get; } = new(null);

    public static TrustStore Read(KeyStore file) => new(file.ReadTrusted());

    /// <summary>A peer chooses the addresses in its certificate, so none is fetched.</summary>
    public X509ChainPolicy NewPolicy()
    {
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        if (anchors is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(anchors);
        }

        return policy;
    }

    /// <returns>Null if the chain, built by <see cref="NewPolicy"/>, is good.</returns>
    public string? ObjectionTo(X509Chain? chain)
    {
        if (chain is not { ChainElements.Count: > 0 })
        {
            return "it has no certificate";
        }

        foreach (var element in chain.ChainElements)
        {
            var faults = element.ChainElementStatus.Aggregate(X509ChainStatusFlags.NoError, (all, status) => all | status.Status);
            bool isAnchor = anchors?.Any(anchor => anchor.RawDataMemory.Span.SequenceEqual(element.Certificate.RawDataMemory.Span)) == true;
            if ((isAnchor ? faults & ~LacksRoot : faults) != X509ChainStatusFlags.NoError)
            {
                return $"the certificate '{element.Certificate.Subject}' is not trusted ({faults})";
            }

            if (isAnchor)
            {
                return null;
            }
        }

        return anchors is null && chain.ChainStatus.Length == 0 ? null : "no trusted certificate vouches for it";
    }
}
