namespace Tickwire.Proxy;

/// <summary>What one pump needs to read and rewrite records. It holds no memory between frames.</summary>
internal sealed class Workbench(ProxyServices services) : IDisposable
{
    private RecordBuffer? _buffer;
    private RecordBatchBuilder? _builder;

    public RecordBuffer Buffer => _buffer ??= new RecordBuffer(services.Settings.MaxInflatedBytes);

    public RecordBatchBuilder Builder => _builder ??= new RecordBatchBuilder();

    public ScratchBuffer Output { get; } = new(services.Budget);

    public void Release()
    {
        _buffer?.Dispose();
        _builder?.Dispose();
        (_buffer, _builder) = (null, null);
        Output.Release();
    }

    public void Dispose() => Release();
}
