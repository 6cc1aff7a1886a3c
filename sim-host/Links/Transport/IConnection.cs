namespace UavOnboard.SimHost.Links.Transport;

/// <summary>An open port or socket, used by one thread. Both calls throw once the other end has gone.</summary>
internal interface IConnection : IDisposable
{
    /// <summary>Copies what has arrived and returns how many bytes: 0 when none came within <paramref name="wait"/>.</summary>
    int Receive(byte[] buffer, TimeSpan wait);

    void Send(byte[] bytes);
}
