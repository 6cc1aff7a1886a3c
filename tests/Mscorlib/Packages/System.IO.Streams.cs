// Signatures from nanoFramework.System.IO.Streams 1.1.96, for compiling only.
namespace System.IO;

public abstract class Stream : IDisposable
{
    public virtual void Close() => throw null;
    public void Dispose() => throw null;
    public abstract int Read(byte[] buffer, int offset, int count);
    public abstract void Write(byte[] buffer, int offset, int count);
}
