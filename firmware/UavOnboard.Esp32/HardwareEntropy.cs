using System;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>On the ESP32, Random reads the chip's generator, which the boot loader seeds from physical noise.</summary>
internal sealed class HardwareEntropy : IEntropy
{
    private readonly Random _generator = new();

    public void Fill(byte[] buffer) => _generator.NextBytes(buffer);
}
