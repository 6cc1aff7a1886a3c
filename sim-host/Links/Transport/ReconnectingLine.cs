using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Threading.Channels;
using UavOnboard.Ports;

namespace UavOnboard.SimHost.Links.Transport;

/// <summary>
/// A serial line over a real port or socket. A thread of its own does the waiting and reopens the link when it drops, so the
/// control loop never stalls. Bytes written while the link is down are lost, as on a wire: a late setpoint is worse than none.
/// </summary>
internal sealed class ReconnectingLine : ISerialLine, IDisposable
{
    private const int QueuedChunks = 1024;
    private const int LargestDatagramBytes = 65_536;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private readonly Channel<byte[]> _incoming = Channel.CreateBounded<byte[]>(QueuedChunks);
    private readonly Channel<byte[]> _outgoing = Channel.CreateBounded<byte[]>(QueuedChunks);
    private readonly ConcurrentQueue<string> _news = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly Thread _worker;
    private ReadOnlyMemory<byte> _unread;
    private volatile bool _isOpen;

    /// <summary>Opens the link. A mistake in the address shows here, so only later failures are retried.</summary>
    /// <exception cref="UserException">The link cannot be opened.</exception>
    public ReconnectingLine(LinkAddress address, CancellationToken cancellation)
    {
        Address = address;
        IConnection first;
        try
        {
            first = address.Open(cancellation);
        }
        catch (Exception error) when (IsLinkFailure(error))
        {
            cancellation.ThrowIfCancellationRequested();
            throw new UserException($"Cannot open {address}: {Describe(error)}.", error);
        }

        _isOpen = true;
        _worker = new Thread(() => Work(first)) { IsBackground = true, Name = address.ToString() };
        _worker.Start();
    }

    public LinkAddress Address { get; }

    /// <summary>The exceptions with which sockets and System.IO.Ports report a link that is absent, gone or stalled.</summary>
    public static bool IsLinkFailure(Exception error) => error is IOException or SocketException or UnauthorizedAccessException
        or TimeoutException or OperationCanceledException or InvalidOperationException or ArgumentException;

    /// <summary>One sentence for each loss and recovery since the last call.</summary>
    public IEnumerable<string> TakeNews()
    {
        while (_news.TryDequeue(out string? text))
        {
            yield return text;
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        int total = 0;
        while (total < count)
        {
            if (_unread.IsEmpty)
            {
                if (!_incoming.Reader.TryRead(out byte[]? chunk))
                {
                    break;
                }

                _unread = chunk;
            }

            int length = Math.Min(count - total, _unread.Length);
            _unread[..length].CopyTo(buffer.AsMemory(offset + total));
            _unread = _unread[length..];
            total += length;
        }

        return total;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        if (_isOpen && count > 0)
        {
            _outgoing.Writer.TryWrite(buffer[offset..(offset + count)]);
        }
    }

    /// <summary>Sends what is still queued, then closes the link.</summary>
    public void Dispose()
    {
        _closing.Cancel();
        _worker.Join();
        _closing.Dispose();
    }

    private static string Describe(Exception error) =>
        error is OperationCanceledException or TimeoutException ? "it timed out" : error.Message.TrimEnd('.');

    private void Work(IConnection first)
    {
        for (IConnection? connection = first; connection is not null; connection = Reopen())
        {
            try
            {
                using (connection)
                {
                    Carry(connection);
                }
            }
            catch (Exception error) when (IsLinkFailure(error))
            {
                _isOpen = false;
                _news.Enqueue($"Lost {Address}: {Describe(error)}. Reconnecting.");
            }
        }
    }

    private void Carry(IConnection connection)
    {
        byte[] buffer = new byte[LargestDatagramBytes];
        bool isLastPass;
        do
        {
            isLastPass = _closing.IsCancellationRequested;
            while (_outgoing.Reader.TryRead(out byte[]? chunk))
            {
                connection.Send(chunk);
            }

            int count = connection.Receive(buffer, PollInterval);
            if (count > 0)
            {
                _incoming.Writer.TryWrite(buffer[..count]);
            }
        }
        while (!isLastPass);
    }

    /// <summary>Tries until the link opens, or returns null once the line is being closed.</summary>
    private IConnection? Reopen()
    {
        while (!_closing.Token.WaitHandle.WaitOne(RetryInterval))
        {
            try
            {
                IConnection connection = Address.Open(_closing.Token);
                while (_outgoing.Reader.TryRead(out _))
                {
                    // These were meant for the old connection.
                }

                _isOpen = true;
                _news.Enqueue($"Reconnected to {Address}.");
                return connection;
            }
            catch (Exception error) when (IsLinkFailure(error))
            {
                // The loss has been reported once.
            }
        }

        return null;
    }
}
