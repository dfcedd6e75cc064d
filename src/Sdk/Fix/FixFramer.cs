using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Splits a stream into FIX messages whose BodyLength and CheckSum are right, however its bytes arrive.</summary>
public static class FixFramer
{
    private const int Step = 64 * 1024;

    /// <summary>Reads messages until the stream ends. After garbled bytes, it goes on at the next "8=FIX". The reader is not completed.</summary>
    /// <param name="input">The stream.</param>
    /// <param name="onGarbled">Is told of each run of bytes that is passed over, with its offset in the stream. It may throw, to stop.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the wait for more bytes.</param>
    /// <returns>Each whole message. Its memory is valid until the next one is asked for.</returns>
    /// <exception cref="OperationCanceledException">The token, or the reader's pending read, was cancelled.</exception>
    public static async IAsyncEnumerable<ReadOnlyMemory<byte>> ReadAllAsync(
        PipeReader input, Action<WireFormatException>? onGarbled = null, CodecOptions? options = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);

        var splitter = new FixSplitter(CodecOptions.MaxFixMessageBytesOf(options), onGarbled);
        for (bool hasEnded = false; !hasEnded;)
        {
            var result = await input.ReadAsync(cancellationToken).ConfigureAwait(false);
            var taken = result.Buffer.Slice(0, result.IsCanceled ? 0 : Math.Min(result.Buffer.Length, Step));
            hasEnded = result.IsCompleted && taken.Length == result.Buffer.Length;
            taken.CopyTo(splitter.Extend((int)taken.Length));
            input.AdvanceTo(taken.End);
            if (result.IsCanceled)
            {
                throw new OperationCanceledException("The reader's pending read was cancelled.");
            }

            while (splitter.TryTake(hasEnded, out var message))
            {
                yield return message;
            }
        }
    }
}
