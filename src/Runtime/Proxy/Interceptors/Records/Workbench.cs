using Tickwire.Proxy.Protection;

namespace Tickwire.Proxy;

/// <summary>What one pump needs to read and rewrite records. It holds no buffer between frames.</summary>
internal sealed class Workbench(ProxyServices services) : IDisposable
{
    private RecordBuffer? _buffer;
    private RecordBatchBuilder? _builder;

    public RecordBuffer Buffer => _buffer ??= new RecordBuffer(services.Settings.MaxInflatedBytes);

    public RecordBatchBuilder Builder => _builder ??= new RecordBatchBuilder();

    public ScratchBuffer Output { get; } = new(services.Budget);

    /// <summary>What a rewriter needs before it can go on. Once it adds a task, its output is dropped, and it is shown the batch again when all have ended.</summary>
    public List<Task> Awaited { get; } = [];

    /// <summary>The masks that this response has passed so far.</summary>
    public List<Masking> Masks { get; } = [];

    public RetryOrder RetryOrder { get; } = new();

    public void Release()
    {
        Awaited.Clear();
        Masks.Clear();
        _buffer?.Dispose();
        _builder?.Dispose();
        (_buffer, _builder) = (null, null);
        Output.Release();
    }

    public void Dispose() => Release();
}
