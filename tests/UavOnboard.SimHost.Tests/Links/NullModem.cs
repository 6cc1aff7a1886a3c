using System.Runtime.InteropServices;
using System.Text;

namespace UavOnboard.SimHost.Tests.Links;

/// <summary>Two serial ports wired to each other: a pair of pseudo-terminals, and a thread that copies between them.</summary>
internal sealed class NullModem : IDisposable
{
    // Linux's O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    private readonly int _left;
    private readonly int _right;
    private readonly Thread _wire;
    private volatile bool _isCut;

    /// <summary>Skips the calling test where there are no pseudo-terminals.</summary>
    public NullModem()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The serial tests need Linux's pseudo-terminals.");
        (_left, Left) = OpenTerminal();
        (_right, Right) = OpenTerminal();
        _wire = new Thread(Carry) { IsBackground = true };
        _wire.Start();
    }

    public string Left { get; }

    public string Right { get; }

    /// <summary>Removes both ports, as unplugging a USB adapter does.</summary>
    public void Dispose()
    {
        if (!_isCut)
        {
            _isCut = true;
            _wire.Join();
            Assert.Equal((0, 0), (close(_left), close(_right)));
        }
    }

    private static (int Master, string Device) OpenTerminal()
    {
        int master = posix_openpt(OpenFlags);
        Assert.SkipWhen(master < 0, "This machine has no pseudo-terminals.");

        // Raw from the start, or the terminal would echo what arrives before its port is opened.
        byte[] termios = new byte[256];
        Assert.Equal(0, tcgetattr(master, termios));
        cfmakeraw(termios);
        Assert.Equal(0, tcsetattr(master, 0, termios));

        byte[] name = new byte[128];
        Assert.Equal((0, 0, 0), (grantpt(master), unlockpt(master), ptsname_r(master, name, name.Length)));
        return (master, Encoding.ASCII.GetString(name).TrimEnd('\0'));
    }

    /// <summary>Bytes that the far end has no room for are lost, as on a wire.</summary>
    private static bool Copy(int from, int to, byte[] buffer)
    {
        nint count = read(from, buffer, buffer.Length);
        return count > 0 && write(to, buffer, count) > 0;
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int descriptor);

    [DllImport("libc")]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc")]
    private static extern int ptsname_r(int descriptor, byte[] name, nint size);

    [DllImport("libc")]
    private static extern int tcgetattr(int descriptor, byte[] termios);

    [DllImport("libc")]
    private static extern void cfmakeraw(byte[] termios);

    [DllImport("libc")]
    private static extern int tcsetattr(int descriptor, int when, byte[] termios);

    [DllImport("libc")]
    private static extern nint read(int descriptor, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int descriptor, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    private void Carry()
    {
        byte[] buffer = new byte[4096];
        while (!_isCut)
        {
            if (!(Copy(_left, _right, buffer) | Copy(_right, _left, buffer)))
            {
                Thread.Sleep(2);
            }
        }
    }
}
