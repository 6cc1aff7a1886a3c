using System.Text;
using UavOnboard.SimHost.Links;

namespace UavOnboard.SimHost.Tests.Links;

public sealed class KeyFileTests : IDisposable
{
    private const string Digits = "000102030405060708090a0b0c0d0e0f101112131415161718191A1B1C1D1E1F";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", Digits)]
    [InlineData("utf-8", "\ufeff  " + Digits + "\r\n\r\n")]
    [InlineData("utf-16", "\ufeff" + Digits + "\r\n")]
    public void A_key_is_read_however_an_editor_saved_it(string encoding, string text)
    {
        string path = _folder.Write("network.key", Encoding.GetEncoding(encoding).GetBytes(text));

        Assert.Equal(Enumerable.Range(0, 32).Select(value => (byte)value), KeyFile.Read(path));
    }

    [Theory]
    [InlineData("", "64 hexadecimal digits")]
    [InlineData(Digits + "20", "64 hexadecimal digits")]
    [InlineData("g00102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f", "64 hexadecimal digits")]
    [InlineData("0000000000000000000000000000000000000000000000000000000000000000", "all zeros")]
    public void A_bad_key_is_refused_without_being_quoted(string text, string cause)
    {
        string message = Assert.Throws<UserException>(() => KeyFile.Read(_folder.Write("network.key", text))).Message;

        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.DoesNotContain("0a0b0c", message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_command_makes_a_new_private_key_each_time_and_never_replaces_one()
    {
        (string first, string second) = (_folder.PathOf("a.key"), _folder.PathOf("b.key"));
        Assert.Equal((0, 0), (UavSim.Run("key", first).Status, UavSim.Run("key", second).Status));
        byte[] key = KeyFile.Read(first);

        UavSim.Run("key", first).AssertRefused("a.key exists already");

        Assert.Equal(key, KeyFile.Read(first));
        Assert.NotEqual(key, KeyFile.Read(second));
        Assert.True(
            OperatingSystem.IsWindows() || File.GetUnixFileMode(first) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }
}
